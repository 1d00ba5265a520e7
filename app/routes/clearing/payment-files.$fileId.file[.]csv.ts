import { documentFile } from "~/accounts/documents/download-document.server";
import { downloadPaymentFile } from "~/clearing/view-files.server";
import { download } from "~/web/download.server";

export const loader = download(downloadPaymentFile, documentFile);
