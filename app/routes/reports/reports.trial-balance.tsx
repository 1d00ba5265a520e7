import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { AccountName, atDay, ReportPage } from "~/reports/report-page";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { Card } from "~/ui/card";
import { titled } from "~/ui/page";
import { ScrollArea, Table } from "~/ui/table";
import { Amount } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Trial balance");
export const loader = page(viewTrialBalance);

export default function TrialBalance(): ReactElement {
  const { date, compareWith, rows, debits, credits, earlier, ...heading } =
    useLoaderData<typeof loader>();
  type Row = (typeof rows)[number];
  const totals = [debits, credits, ...(earlier ? [earlier.debits, earlier.credits] : [])];
  return (
    <ReportPage title="Trial balance" {...heading} {...atDay(date, debits.locale)}>
      <Card flush>
        <ScrollArea label="Balances">
          <div className="max-sm:text-xs">
            <Table<Row>
              caption="Trial balance"
              rows={rows}
              columns={[
                { heading: "Account", cell: (row) => <AccountName {...row} /> },
                { heading: "Debit", amount: (row) => row.debit },
                { heading: "Credit", amount: (row) => row.credit },
                ...(earlier
                  ? [
                      { heading: `Debit, ${compareWith}`, amount: (row: Row) => row.earlier.debit },
                      {
                        heading: `Credit, ${compareWith}`,
                        amount: (row: Row) => row.earlier.credit,
                      },
                    ]
                  : []),
              ]}
              footer={[
                "Total",
                ...totals.map((total, column) => <Amount key={column} money={total} />),
              ]}
            />
          </div>
        </ScrollArea>
      </Card>
    </ReportPage>
  );
}
