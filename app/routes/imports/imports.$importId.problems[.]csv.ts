import { exportProblems, problemsCsvCalled } from "~/imports/view-imports.server";
import { download } from "~/web/download.server";

export const loader = download(exportProblems, problemsCsvCalled("import-problems.csv"));
