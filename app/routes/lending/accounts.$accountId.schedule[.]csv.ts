import { exportKeptSchedule } from "~/accounts/loans/loan-view.server";
import { scheduleCsv } from "~/lending/loan-calculator.server";
import { download } from "~/web/download.server";

export const loader = download(exportKeptSchedule, scheduleCsv);
