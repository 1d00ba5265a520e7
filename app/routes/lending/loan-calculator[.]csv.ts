import { exportSchedule, scheduleCsv } from "~/lending/loan-calculator.server";
import { download } from "~/web/download.server";

export const loader = download(exportSchedule, scheduleCsv);
