import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { LastContact, PhoneLink, PromiseToPay } from "~/accounts/loans/chasing-notes";
import { ReportPage } from "~/reports/report-page";
import { viewArrears } from "~/reports/view-arrears.server";
import { Badge } from "~/ui/badge";
import { Card } from "~/ui/card";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount, Day, Rate } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { page } from "~/web/page.server";

export const meta = titled("Loans by days past due");
export const loader = page(viewArrears);

export default function Arrears(): ReactElement {
  const { date, bands, all, atRisk, rescheduled, overdue, ...heading } =
    useLoaderData<typeof loader>();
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
            { heading: "Principal", wide: true, amount: ({ principal }) => principal },
            { heading: "Owed", amount: ({ owed }) => owed },
          ]}
          footer={[
            "Total",
            all.count,
            <Amount key="principal" money={all.principal} />,
            <Amount key="owed" money={all.owed} />,
          ]}
        />
        <p className="border-t px-4 py-3 text-muted sm:px-5">
          Portfolio at risk over 30 days:{" "}
          <Rate percent={atRisk.percent} locale={rescheduled.principal.locale} />. Rescheduled
          loans: {rescheduled.count}, with <Amount money={rescheduled.principal} /> of principal.
        </p>
      </Card>
      {overdue.rows.length > 0 && (
        <Card flush title="Behind, the longest first">
          <Table
            caption="Loans that are behind"
            rows={overdue.rows}
            columns={[
              {
                heading: "Borrower",
                cell: (row) => (
                  <Named to={`/accounts/${row.id}/loan`} name={row.holderName}>
                    {inGroupsOfFour(row.number)}{" "}
                    {row.rescheduled && <Badge tone="caution">Rescheduled</Badge>}
                    <div>
                      <PhoneLink {...row} />
                    </div>
                    {row.promise && (
                      <div className="md:hidden">
                        Promised <PromiseToPay {...row} />
                      </div>
                    )}
                  </Named>
                ),
              },
              {
                heading: "Last contact",
                wide: true,
                cell: (row) => <LastContact {...row} locale={row.owed.locale} />,
              },
              { heading: "Promise", wide: true, cell: (row) => <PromiseToPay {...row} /> },
              { heading: "Days", right: true, cell: ({ days }) => days },
              { heading: "Overdue", amount: (row) => row.overdue },
              { heading: "Owed", wide: true, amount: ({ owed }) => owed },
            ]}
          />
        </Card>
      )}
      <Pager {...overdue} />
    </ReportPage>
  );
}
