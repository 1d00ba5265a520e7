import { documentFile } from "~/accounts/documents/download-document.server";
import { downloadAttachment } from "~/books/attachments.server";
import { download } from "~/web/download.server";

export const loader = download(downloadAttachment, documentFile);
