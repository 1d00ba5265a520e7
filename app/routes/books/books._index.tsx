import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { addChartAccount } from "~/books/edit-chart.server";
import { CLASS_LABELS } from "~/ledger/chart";
import { AccountName } from "~/reports/report-page";
import { viewChart } from "~/reports/view-chart.server";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Select, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { useMay } from "~/ui/frame-data";
import { Page, titled } from "~/ui/page";
import { Table } from "~/ui/table";
import { choicesFrom } from "~/values/choice";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Books");
export const loader = page(viewChart);
export const action = forms({ add: intent(addChartAccount, { toast: "Account added" }) });

export default function Books(): ReactElement {
  const { accounts, scope } = useLoaderData<typeof loader>();
  const [mayPost, mayEdit, mayLock] = [
    useMay("journal.post"),
    useMay("chart.edit"),
    useMay("books.lock"),
  ];
  return (
    <Page
      title="Books"
      lead={`The chart of accounts of ${scope}. An account marked * equals its own records, and takes no journal.`}
      actions={
        <>
          {mayLock && <ButtonLink to="/books/periods">Months and year</ButtonLink>}
          <ButtonLink to="/books/journals">Journals</ButtonLink>
          {mayPost && (
            <ButtonLink look="primary" to="/books/journals/new">
              New journal
            </ButtonLink>
          )}
        </>
      }
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {Object.entries(CLASS_LABELS).map(([its, title]) => (
          <Card flush key={its}>
            <Table
              caption={title}
              rows={accounts.filter((account) => account.class === its)}
              columns={[
                {
                  heading: title,
                  cell: ({ id, code, name, starred, retired }) => (
                    <>
                      <AccountName
                        code={code}
                        label={`${name}${starred ? "*" : ""}`}
                        to={`/books/accounts/${id}`}
                      />{" "}
                      {retired && <Badge>Retired</Badge>}
                    </>
                  ),
                },
                { heading: "Balance", amount: (row) => row.balance },
              ]}
            />
          </Card>
        ))}
        {mayEdit && (
          <Card title="Add an account">
            <Form intent="add">
              <div className="grid gap-5 sm:grid-cols-[8rem_minmax(0,1fr)_10rem]">
                <TextField name="code" label="Code" />
                <TextField name="name" label="Name" />
                <Select
                  name="class"
                  label="Class"
                  choices={choicesFrom(CLASS_LABELS)}
                  defaultValue="expense"
                />
              </div>
              <FormActions>
                <Submit look="secondary">Add account</Submit>
              </FormActions>
            </Form>
          </Card>
        )}
      </div>
    </Page>
  );
}
