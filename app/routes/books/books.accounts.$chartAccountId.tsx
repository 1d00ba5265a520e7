import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { editChartAccount, retireChartAccount } from "~/books/edit-chart.server";
import { titleOf } from "~/ledger/chart";
import { overDays, ReportPage } from "~/reports/report-page";
import { viewLedger } from "~/reports/view-ledger.server";
import { Submit } from "~/ui/button";
import { Card, Figure } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions, Seen } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { useMay } from "~/ui/frame-data";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { Named, ScrollArea, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Account of the chart");
export const loader = page(viewLedger);
export const action = forms({
  edit: intent(editChartAccount, { toast: "Account saved" }),
  retire: intent(retireChartAccount, {
    toast: ({ retired }) => (retired ? "Account retired" : "Account back in use"),
  }),
});

export default function Ledger(): ReactElement {
  const { account, opening, closing, endedYears, rows, next, ...heading } =
    useLoaderData<typeof loader>();
  const mayEdit = useMay("chart.edit");
  const figures = {
    "At the start": opening,
    "At the end": closing,
    "Earnings of ended years, beside this": endedYears,
  };
  return (
    <ReportPage
      title={titleOf(account)}
      trail={[["Books", "/books"]]}
      filesAt={`/books/accounts/${account.id}/ledger`}
      {...heading}
      {...overDays(heading, opening.locale)}
    >
      <Card>
        <div className="grid gap-4 sm:grid-cols-3">
          {Object.entries(figures).map(
            ([label, figure]) =>
              figure && (
                <Figure key={label} label={label}>
                  <Amount money={figure} />
                </Figure>
              ),
          )}
        </div>
      </Card>
      <Card flush>
        {rows.length === 0 ? (
          <p className="px-5 py-10 text-center text-muted">
            Nothing was posted to it on these days.
          </p>
        ) : (
          <ScrollArea label="Entries">
            <Table
              caption="Entries, oldest first"
              rows={rows}
              columns={[
                {
                  heading: "Entry",
                  cell: ({ entryId, description, holderName, date }) => (
                    <div className="min-w-32">
                      <Named to={`/books/entries/${entryId}`} name={description}>
                        <Day date={date} locale={opening.locale} />
                        {holderName && ` · ${holderName}`}
                      </Named>
                    </div>
                  ),
                },
                { heading: "Debit", amount: (row) => row.debit },
                { heading: "Credit", amount: (row) => row.credit },
                { heading: "Balance", amount: (row) => row.balance },
              ]}
            />
          </ScrollArea>
        )}
      </Card>
      <Pager previous={null} next={next?.after ?? null} />
      {mayEdit && (
        <div className="grid max-w-xl grid-cols-1 gap-5 print:hidden">
          <Card title="Rename or recode">
            <Form intent="edit">
              <Seen name="version" value={account.version} />
              <div className="grid gap-5 sm:grid-cols-[8rem_minmax(0,1fr)]">
                <TextField name="code" label="Code" defaultValue={account.code} />
                <TextField name="name" label="Name" defaultValue={account.name} />
              </div>
              <FormActions>
                <Submit look="secondary">Save account</Submit>
              </FormActions>
            </Form>
          </Card>
          {account.mayRetire && (
            <SideAction
              intent="retire"
              about={account.retiredAt ? {} : { retired: "on" }}
              label={account.retiredAt ? "Bring it back" : "Retire"}
            >
              A retired account takes no more journals. Its balance must be zero.
            </SideAction>
          )}
        </div>
      )}
    </ReportPage>
  );
}
