import { useLoaderData } from "@remix-run/react";
import { FileText } from "lucide-react";
import type { ReactElement } from "react";
import { STATEMENT_BYTES } from "~/clearing/formats/statement";
import { UploadBadge } from "~/clearing/statements/statement-cards";
import {
  listStatementUploads,
  statementTooLarge,
  uploadStatement,
} from "~/clearing/statements/take-statement.server";
import { OtherBanksTabs } from "~/clearing/tabs";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { FileField, Select } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Moment } from "~/ui/values";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Bank statements");
export const loader = page(listStatementUploads);
export const action = form(
  uploadStatement,
  { next: ({ uploadId }) => `/bank-statements/${uploadId}` },
  fileLimit(STATEMENT_BYTES, statementTooLarge),
);

export default function BankStatements(): ReactElement {
  const { bank, correspondents, uploads, offer } = useLoaderData<typeof loader>();
  const isSetUp = correspondents.length > 0;
  return (
    <Page title="Bank statements" lead="What other banks say has moved on our accounts with them.">
      <OtherBanksTabs />
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {offer && isSetUp && (
          <Card title="Take in a statement">
            <Form multipart barred={offer.barredBy}>
              <FileField
                name="file"
                label="File"
                accept=""
                hint="camt.053, MT940, CSV or XLSX, up to 50 MiB. Upload the oldest first. You see what it would do before anything is booked."
              />
              {correspondents.length > 1 && (
                <Select
                  optional
                  name="correspondentId"
                  label="Our account at"
                  prompt="As the file says"
                  choices={correspondents}
                  hint="Needed for CSV and XLSX, which do not name their account."
                />
              )}
              <FormActions>
                <Submit>Upload and check</Submit>
              </FormActions>
            </Form>
          </Card>
        )}
        {uploads.rows.length === 0 ? (
          <EmptyState icon={FileText} title="No statement yet">
            {isSetUp
              ? "A statement credits customers with what has come in, and shows which payments have left."
              : "An owner must first record the bank's account at another bank."}
          </EmptyState>
        ) : (
          <Card flush>
            <Table
              caption="Statement files, the latest first"
              rows={uploads.rows}
              columns={[
                {
                  heading: "File",
                  cell: ({ id, name, sentAt }) => (
                    <Named to={`/bank-statements/${id}`} name={name}>
                      <Moment at={sentAt} {...bank} />
                    </Named>
                  ),
                },
                { heading: "Uploaded by", wide: true, cell: ({ sentBy }) => sentBy },
                { heading: "Status", cell: ({ status }) => <UploadBadge status={status} /> },
              ]}
            />
          </Card>
        )}
        <Pager {...uploads} />
      </div>
    </Page>
  );
}
