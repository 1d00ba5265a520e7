import { readStatement } from "~/statements/statement.server";
import { statementCamt } from "~/statements/statement-camt.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementCamt);
