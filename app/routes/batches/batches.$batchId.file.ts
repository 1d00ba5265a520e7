import { documentFile } from "~/accounts/documents/download-document.server";
import { downloadBatch } from "~/batches/view-batches.server";
import { download } from "~/web/download.server";

export const loader = download(downloadBatch, documentFile);
