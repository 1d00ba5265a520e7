import { documentFile } from "~/accounts/documents/download-document.server";
import { viewLogo } from "~/banks/set-mail-look.server";
import { download } from "~/web/download.server";

export const loader = download(viewLogo, documentFile);
