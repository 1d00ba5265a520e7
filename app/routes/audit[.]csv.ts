import { auditCsv, exportAuditTrail } from "~/banks/audit/audit-trail.server";
import { download } from "~/web/download.server";

export const loader = download(exportAuditTrail, auditCsv);
