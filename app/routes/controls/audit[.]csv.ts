import { auditCsv, exportAuditTrail } from "~/controls/audit/audit-trail.server";
import { download } from "~/web/download.server";

export const loader = download(exportAuditTrail, auditCsv);
