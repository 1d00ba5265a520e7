import { exportProblems, problemsCsv } from "~/accounts/import/view-imports.server";
import { download } from "~/web/download.server";

export const loader = download(exportProblems, problemsCsv);
