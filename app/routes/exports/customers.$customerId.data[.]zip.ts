import { exportCustomer, personalDataZip } from "~/exports/personal-data.server";
import { download } from "~/web/download.server";

export const loader = download(exportCustomer, personalDataZip);
