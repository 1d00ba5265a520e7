import { documentFile } from "~/accounts/documents/download-document.server";
import { downloadCollateral } from "~/lending/security/collateral.server";
import { download } from "~/web/download.server";

export const loader = download(downloadCollateral, documentFile);
