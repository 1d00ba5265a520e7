import { viewImportForm } from "~/accounts/import/manage-imports.server";
import { templateCsv } from "~/accounts/import/view-imports.server";
import { download } from "~/web/download.server";

export const loader = download(viewImportForm, templateCsv);
