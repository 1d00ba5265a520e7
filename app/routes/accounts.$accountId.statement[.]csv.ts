import { readStatement } from "~/accounts/statements/statement.server";
import { statementCsv } from "~/accounts/statements/statement-csv.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementCsv);
