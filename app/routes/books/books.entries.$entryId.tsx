import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { attachToJournal } from "~/books/attachments.server";
import { reverseJournal } from "~/books/reverse-journal.server";
import { viewEntry } from "~/books/view-entries.server";
import { DOCUMENT_BYTES, documentTooLarge } from "~/files/recognise";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { FileField, TextArea, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Page, titled } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { Named, ScrollArea, Table } from "~/ui/table";
import { Day } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { fileLimit } from "~/web/read-form.server";

export const meta = titled("Entry");
export const loader = page(viewEntry);
export const action = forms(
  {
    attach: intent(attachToJournal, { toast: "File attached" }),
    reverse: intent(reverseJournal, { toast: "Journal reversed" }),
  },
  fileLimit(DOCUMENT_BYTES, documentTooLarge),
);

export default function EntryPage(): ReactElement {
  const { entry, lines, linked, attachments, offers, today, locale } =
    useLoaderData<typeof loader>();
  const links = (items: [to: string, label: string][], isFile = false) =>
    items.length === 0
      ? null
      : items.map(([to, label]) => (
          <Link
            key={to}
            to={to}
            reloadDocument={isFile}
            className="link wrap-anywhere block py-0.5"
          >
            {label}
          </Link>
        ));
  return (
    <Page
      title={lines.find(({ description }) => description)?.description ?? "Entry"}
      trail={[["Books", "/books"]]}
      lead={
        <>
          {entry.reference} {entry.reversed && <Badge tone="caution">Reversed</Badge>}
        </>
      }
      actions={<PrintButton />}
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        <Card flush>
          <ScrollArea label="Lines">
            <Table
              caption="Its lines"
              rows={lines}
              columns={[
                {
                  heading: "Account",
                  cell: ({ title, branchName, accountId, chartAccountId }) => (
                    <Named
                      name={title}
                      to={
                        accountId
                          ? `/accounts/${accountId}/entries/${entry.id}`
                          : chartAccountId
                            ? `/books/accounts/${chartAccountId}?to=${entry.date}`
                            : undefined
                      }
                    >
                      {branchName}
                    </Named>
                  ),
                },
                { heading: "Debit", amount: (row) => row.debit },
                { heading: "Credit", amount: (row) => row.credit },
              ]}
            />
          </ScrollArea>
        </Card>
        <Card>
          <Facts
            facts={[
              ["Date", <Day key="date" date={entry.date} locale={locale} />],
              ["Posted by", entry.postedBy],
              ["Remarks", entry.remarks],
              ["Reason", entry.reason],
              [
                "Linked entries",
                links(
                  linked.map(({ id, kind, reference }) => [
                    `/books/entries/${id}`,
                    `${reference} (${kind})`,
                  ]),
                ),
              ],
              [
                "Attachments",
                links(
                  attachments.map(({ id, fileName }) => [
                    `/books/entries/${entry.id}/attachments/${id}`,
                    fileName,
                  ]),
                  true,
                ),
              ],
            ]}
          />
        </Card>
        <div className="grid grid-cols-1 gap-5 print:hidden">
          {offers.attach && (
            <Card title="Attach a document">
              <Form barred={offers.attach.barredBy} multipart intent="attach">
                <FileField
                  name="file"
                  label="File"
                  accept=".pdf,.png,.jpg,.jpeg"
                  hint="A PDF, PNG or JPEG of up to 10 MiB, such as the invoice."
                />
                <FormActions>
                  <Submit look="secondary">Attach</Submit>
                </FormActions>
              </Form>
            </Card>
          )}
          {offers.reverse && (
            <Card title="Put a mistake right">
              <Form intent="reverse">
                {offers.reverse.barredBy && <p className="text-muted">{offers.reverse.barredBy}</p>}
                <TextArea
                  name="reason"
                  label="Reason"
                  hint="A reversal is a new entry, and this one stays."
                />
                <TextField
                  name="date"
                  label="Date"
                  type="date"
                  min={entry.date}
                  max={today}
                  optional
                  className="max-w-52"
                  hint="Today, if left empty."
                />
                <FormActions>
                  <Submit look="secondary" disabled={offers.reverse.barredBy !== null}>
                    Reverse
                  </Submit>
                </FormActions>
              </Form>
            </Card>
          )}
        </div>
      </div>
    </Page>
  );
}
