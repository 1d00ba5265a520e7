import { readStatement } from "~/accounts/statements/statement.server";
import { statementOfx } from "~/accounts/statements/statement-ofx.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementOfx);
