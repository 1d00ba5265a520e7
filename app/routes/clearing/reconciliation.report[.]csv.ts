import { reconciliationCsv, viewReconciliation } from "~/clearing/reconcile/views.server";
import { download } from "~/web/download.server";

export const loader = download(viewReconciliation, reconciliationCsv);
