import { exportProblems, problemsCsv } from "~/imports/view-imports.server";
import { download } from "~/web/download.server";

export const loader = download(exportProblems, problemsCsv);
