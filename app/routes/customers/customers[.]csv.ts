import { customersCsv, exportCustomers } from "~/customers/list-customers.server";
import { download } from "~/web/download.server";

export const loader = download(exportCustomers, customersCsv);
