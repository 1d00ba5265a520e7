import { certificatePdf, readCertificate } from "~/statements/certificate.server";
import { download } from "~/web/download.server";

export const loader = download(readCertificate, certificatePdf);
