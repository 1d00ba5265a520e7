import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ReportPage } from "~/reports/report-page";
import { viewLoanLosses } from "~/reports/view-arrears.server";
import { Badge } from "~/ui/badge";
import { Card, Figure } from "~/ui/card";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import { page } from "~/web/page.server";

export const meta = titled("Loan losses");
export const loader = page(viewLoanLosses);

export default function LoanLosses(): ReactElement {
  const { date, allowance, all, loans, ...heading } = useLoaderData<typeof loader>();
  const { locale } = allowance;
  return (
    <ReportPage
      title="Loan losses"
      {...heading}
      when={
        <>
          on <Day date={date} locale={locale} />
        </>
      }
    >
      <Card>
        <div className="flex flex-wrap gap-x-10 gap-y-3">
          <Figure label="Allowance">
            <Amount money={allowance} />
          </Figure>
          <Figure label="Written off in all">
            <Amount money={all.writtenOff} />
          </Figure>
          <Figure label="Recovered in all">
            <Amount money={all.recovered} />
          </Figure>
        </div>
      </Card>
      {loans.rows.length > 0 && (
        <Card flush title="Written off, the latest first">
          <Table
            caption="Loans that have been written off"
            rows={loans.rows}
            columns={[
              {
                heading: "Borrower",
                cell: ({ id, holderName, number, rescheduled }) => (
                  <Named to={`/accounts/${id}/loan`} name={holderName}>
                    {inGroupsOfFour(number)}{" "}
                    {rescheduled && <Badge tone="caution">Rescheduled</Badge>}
                  </Named>
                ),
              },
              {
                heading: "Date",
                wide: true,
                cell: (row) => <Day date={row.date} locale={locale} />,
              },
              { heading: "Written off", amount: (row) => row.writtenOff },
              { heading: "Recovered", amount: (row) => row.recovered },
              { heading: "Not recovered", wide: true, amount: (row) => row.left },
            ]}
          />
        </Card>
      )}
      <Pager {...loans} />
    </ReportPage>
  );
}
