import { exportSchedule, scheduleCsv } from "~/ledger/loans/loan-calculator.server";
import { download } from "~/web/download.server";

export const loader = download(exportSchedule, scheduleCsv);
