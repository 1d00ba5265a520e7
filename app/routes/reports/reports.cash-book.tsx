import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ReportActions } from "~/reports/report-page";
import { viewCashBook } from "~/reports/view-cash-book.server";
import { Card, Figure } from "~/ui/card";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { QueryForm, QueryInput, QuerySelect } from "~/ui/query-form";
import { Named, Table } from "~/ui/table";
import { Amount, Day, Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Cash book");
export const loader = page(viewCashBook);

export default function CashBook(): ReactElement {
  const { date, branches, branchId, timeZone, opening, received, paid, closing, movements } =
    useLoaderData<typeof loader>();
  const { locale } = opening;
  const totals = {
    "At the start": opening,
    "Taken in": received,
    "Paid out": paid,
    "At the end": closing,
  };
  return (
    <Page
      title="Cash book"
      trail={[["Reports", "/reports"]]}
      lead={
        <>
          {branches.find(({ value }) => value === branchId)?.label ?? "No branch"},{" "}
          <Day date={date} locale={locale} />
        </>
      }
      actions={<ReportActions />}
    >
      <QueryForm>
        <QueryInput type="date" name="date" label="Date" value={date} />
        <QuerySelect name="branchId" label="Branch" value={branchId} choices={branches} />
      </QueryForm>
      <Card>
        <div className="grid gap-4 sm:grid-cols-2 xl:grid-cols-4">
          {Object.entries(totals).map(([label, total]) => (
            <Figure key={label} label={label}>
              <Amount money={total} />
            </Figure>
          ))}
        </div>
      </Card>
      <Card flush>
        {movements.rows.length === 0 ? (
          <p className="px-5 py-10 text-center text-muted">No cash moved on this day.</p>
        ) : (
          <Table
            caption="Cash movements, oldest first"
            rows={movements.rows}
            columns={[
              {
                heading: "Posted",
                wide: true,
                cell: ({ postedAt }) => (
                  <Moment at={postedAt} locale={locale} timeZone={timeZone} />
                ),
              },
              {
                heading: "Entry",
                cell: ({ id, accountId, holderName, description }) => (
                  <Named
                    to={accountId ? `/accounts/${accountId}/entries/${id}` : `/books/entries/${id}`}
                    name={holderName ?? "The bank's own"}
                  >
                    {description}
                  </Named>
                ),
              },
              { heading: "Reference", wide: true, cell: ({ reference }) => reference },
              { heading: "Served by", wide: true, cell: ({ teller }) => teller },
              {
                heading: "Cash",
                right: true,
                cell: ({ amount }) => <Amount money={amount} className="font-medium" />,
              },
            ]}
          />
        )}
      </Card>
      <Pager {...movements} />
    </Page>
  );
}
