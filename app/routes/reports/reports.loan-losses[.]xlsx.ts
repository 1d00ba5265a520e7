import { loanLossFiles } from "~/reports/report-files.server";
import { download } from "~/web/download.server";

export const loader = download(...loanLossFiles.xlsx);
