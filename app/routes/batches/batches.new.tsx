import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { BATCH_BYTES, batchTooLarge } from "~/batches/batch";
import { uploadBatch } from "~/batches/manage-batches.server";
import { viewBatchForm } from "~/batches/view-batches.server";
import { ButtonLink } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { FileField, Options, Select, TextField } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("New batch");
export const loader = page(viewBatchForm);
export const action = form(
  uploadBatch,
  { next: ({ batchId }) => `/batches/${batchId}` },
  fileLimit(BATCH_BYTES, batchTooLarge),
);

export default function NewBatch(): ReactElement {
  const { from, sources, branches } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="New batch"
      trail={[["Batches", "/batches"]]}
      lead="Pay many accounts from one file. You see the total before anything is paid."
    >
      <FormCard multipart submit="Upload and check" cancelTo="/batches">
        {branches ? (
          <>
            <TextField
              name="fromAccountNumber"
              label="Paid from"
              list="sources"
              defaultValue={from}
              hint="A customer's account number, or the code of an account of the chart."
            />
            <datalist id="sources">
              <Options choices={sources} />
            </datalist>
            {branches.length > 0 && (
              <Select
                name="branchId"
                label="Branch"
                choices={branches}
                hint="Whose books, if it is paid from the chart."
              />
            )}
          </>
        ) : (
          <Select
            name="fromAccountNumber"
            label="Paid from"
            choices={sources}
            defaultValue={from}
          />
        )}
        <FileField
          name="file"
          label="File"
          accept=".csv,.tsv,.txt,.xlsx"
          hint="CSV or XLSX, with one row for each payment. Up to 50,000 rows."
        />
      </FormCard>
      <Card
        title="Columns"
        action={
          <ButtonLink reloadDocument look="quiet" to={forExcel("/batches/template.csv")}>
            Download the template
          </ButtonLink>
        }
      >
        <Facts
          facts={[
            ["At this bank", "Account number, Amount"],
            [
              "At another bank",
              "Name, IBAN, Amount; or for the IBAN, Account elsewhere and Bank code. BIC, Town and Country may be added",
            ],
            ["If you like", "Remarks, which are shown on both statements"],
            ["To repay a loan", "Give the loan's number"],
          ]}
        />
      </Card>
    </Page>
  );
}
