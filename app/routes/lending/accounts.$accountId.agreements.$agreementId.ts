import { documentFile } from "~/accounts/documents/download-document.server";
import { downloadAgreement } from "~/lending/papers/agreements.server";
import { download } from "~/web/download.server";

export const loader = download(downloadAgreement, documentFile);
