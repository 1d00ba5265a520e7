import { readStatement } from "~/accounts/statements/statement.server";
import { statementPdf } from "~/accounts/statements/statement-pdf.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementPdf);
