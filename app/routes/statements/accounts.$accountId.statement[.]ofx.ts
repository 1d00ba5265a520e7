import { readStatement } from "~/statements/statement.server";
import { statementOfx } from "~/statements/statement-ofx.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementOfx);
