import type { ReactElement } from "react";
import { IMPORT_BYTES, importTooLarge } from "~/imports/columns";
import { uploadImport, viewImportForm } from "~/imports/manage-imports.server";
import { ButtonLink } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { FileField } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Import a file");
export const loader = page(viewImportForm);
export const action = form(
  uploadImport,
  { next: ({ importId }) => `/imports/${importId}` },
  fileLimit(IMPORT_BYTES, importTooLarge),
);

export default function NewImport(): ReactElement {
  return (
    <Page
      narrow
      title="Import a file"
      trail={[
        ["Connections", "/connections"],
        ["Imports", "/imports"],
      ]}
      lead="You see what will be booked before anything is, and no customer is mailed until you say so."
    >
      <FormCard multipart submit="Upload and check" cancelTo="/imports">
        <FileField
          name="file"
          label="File"
          accept=".csv,.tsv,.txt,.xlsx"
          hint="CSV or XLSX, with one row for each account. Up to 50 MiB and 200,000 rows."
        />
      </FormCard>
      <Card
        title="Columns"
        action={
          <ButtonLink reloadDocument look="quiet" to={forExcel("/imports/template.csv")}>
            Download the template
          </ButtonLink>
        }
      >
        <Facts
          facts={[
            ["Always", "Name, Identity number, Branch code, Account type, Balance"],
            ["For a loan", "Months left, Next due date"],
            [
              "If you have them",
              "Email, Opened on, Old number, Nominee email, Phone, Address, and a loan's or fixed deposit's own Rate",
            ],
          ]}
        />
      </Card>
    </Page>
  );
}
