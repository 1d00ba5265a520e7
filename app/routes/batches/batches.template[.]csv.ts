import { batchTemplateCsv, viewBatchForm } from "~/batches/view-batches.server";
import { download } from "~/web/download.server";

export const loader = download(viewBatchForm, batchTemplateCsv);
