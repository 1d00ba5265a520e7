import { accountsCsv, exportAccounts } from "~/accounts/export-accounts.server";
import { download } from "~/web/download.server";

export const loader = download(exportAccounts, accountsCsv);
