import { documentFile, downloadDocument } from "~/accounts/documents/download-document.server";
import { download } from "~/web/download.server";

export const loader = download(downloadDocument, documentFile);
