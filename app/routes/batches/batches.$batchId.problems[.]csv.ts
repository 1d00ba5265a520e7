import { exportBatchProblems } from "~/batches/view-batches.server";
import { problemsCsvCalled } from "~/imports/view-imports.server";
import { download } from "~/web/download.server";

export const loader = download(exportBatchProblems, problemsCsvCalled("batch-problems.csv"));
