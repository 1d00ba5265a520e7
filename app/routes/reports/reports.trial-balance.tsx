import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ReportPage } from "~/reports/report-page";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { Card } from "~/ui/card";
import { titled } from "~/ui/page";
import { QueryInput } from "~/ui/query-form";
import { Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Trial balance");
export const loader = page(viewTrialBalance);

export default function TrialBalance(): ReactElement {
  const { date, branches, scope, rows, debits, credits } = useLoaderData<typeof loader>();
  return (
    <ReportPage
      title="Trial balance"
      scope={scope}
      branches={branches}
      when={
        <>
          at the end of <Day date={date} locale={debits.locale} />
        </>
      }
      dates={<QueryInput type="date" name="date" label="Date" value={date} />}
    >
      <Card flush>
        {/* Two columns of a whole bank's totals are wide for a phone. */}
        <div className="overflow-x-auto max-sm:text-xs">
          <Table
            caption="Trial balance"
            rows={rows}
            columns={[
              { heading: "Account", cell: ({ label }) => label },
              {
                heading: "Debit",
                right: true,
                cell: ({ debit }) => debit && <Amount money={debit} />,
              },
              {
                heading: "Credit",
                right: true,
                cell: ({ credit }) => credit && <Amount money={credit} />,
              },
            ]}
            footer={[
              "Total",
              <Amount key="debits" money={debits} />,
              <Amount key="credits" money={credits} />,
            ]}
          />
        </div>
      </Card>
    </ReportPage>
  );
}
