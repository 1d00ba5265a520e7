import { exportSeal, sealFile } from "~/seals/manage-seals.server";
import { download } from "~/web/download.server";

export const loader = download(exportSeal, sealFile);
