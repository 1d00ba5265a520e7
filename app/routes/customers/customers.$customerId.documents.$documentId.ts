import { documentFile } from "~/accounts/documents/download-document.server";
import { downloadIdentityDocument } from "~/customers/identity-documents.server";
import { download } from "~/web/download.server";

export const loader = download(downloadIdentityDocument, documentFile);
