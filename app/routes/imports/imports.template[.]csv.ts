import { viewImportForm } from "~/imports/manage-imports.server";
import { templateCsv } from "~/imports/view-imports.server";
import { download } from "~/web/download.server";

export const loader = download(viewImportForm, templateCsv);
