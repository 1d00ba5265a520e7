import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ReportPage } from "~/reports/report-page";
import { viewArrears } from "~/reports/view-arrears.server";
import { Card } from "~/ui/card";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { page } from "~/web/page.server";

export const meta = titled("Loans by days past due");
export const loader = page(viewArrears);

export default function Arrears(): ReactElement {
  const { date, bands, all, overdue, ...heading } = useLoaderData<typeof loader>();
  return (
    <ReportPage
      title="Loans by days past due"
      {...heading}
      when={
        <>
          on <Day date={date} locale={all.owed.locale} />
        </>
      }
    >
      <Card flush>
        <Table
          caption="Loans by days past due"
          rows={bands}
          columns={[
            { heading: "Past due", cell: ({ id }) => id },
            { heading: "Loans", right: true, cell: ({ count }) => count },
            { heading: "Owed", right: true, cell: ({ owed }) => <Amount money={owed} /> },
          ]}
          footer={["Total", all.count, <Amount key="owed" money={all.owed} />]}
        />
      </Card>
      {overdue.rows.length > 0 && (
        <Card flush title="Behind, the longest first">
          <Table
            caption="Loans that are behind"
            rows={overdue.rows}
            columns={[
              {
                heading: "Borrower",
                cell: ({ id, holderName, number }) => (
                  <Named to={`/accounts/${id}`} name={holderName}>
                    {inGroupsOfFour(number)}
                  </Named>
                ),
              },
              { heading: "Days", right: true, cell: ({ days }) => days },
              { heading: "Owed", right: true, cell: ({ owed }) => <Amount money={owed} /> },
            ]}
          />
        </Card>
      )}
      <Pager {...overdue} />
    </ReportPage>
  );
}
