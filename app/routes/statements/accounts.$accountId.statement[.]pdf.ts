import { readStatement } from "~/statements/statement.server";
import { statementPdf } from "~/statements/statement-pdf.server";
import { download } from "~/web/download.server";

export const loader = download(readStatement, statementPdf);
