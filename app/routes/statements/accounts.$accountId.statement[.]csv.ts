import { readStatement } from "~/statements/statement.server";
import { statementCsv } from "~/statements/statement-csv.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementCsv);
