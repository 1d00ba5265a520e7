import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Banner } from "~/ui/banner";
import { Card } from "~/ui/card";
import { type Column, Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { viewReconciliation } from "./views.server";

type Report = NonNullable<ResultOf<typeof viewReconciliation>["report"]>;
type Row = Pick<Report["differences"][number], "id" | "description" | "amount"> & {
  to?: string | undefined;
  date?: string | null;
};

const COLUMNS: Column<Row>[] = [
  {
    heading: "Item",
    cell: ({ to, description, date, amount }) => (
      <Named to={to} name={description || "No details"}>
        {date && <Day date={date} locale={amount.locale} />}
      </Named>
    ),
  },
  { heading: "Amount", amount: (row) => row.amount },
];

export function ReconciliationReport(report: Report): ReactElement {
  const { name, closedOn, theirs, differences, ours, unexplained, isCut } = report;
  const ties = Number(unexplained.amount) === 0;
  return (
    <>
      {isCut ? (
        <Banner tone="caution">
          There are too many items to list, so some count as unexplained. Settle some first.
        </Banner>
      ) : ties ? (
        <Banner tone="good">
          {differences.length === 0
            ? "Their balance and ours agree."
            : "The items below explain the whole difference between their balance and ours."}
        </Banner>
      ) : (
        <Banner tone="bad">
          <Amount money={unexplained} /> of the difference has no item to explain it.
        </Banner>
      )}
      <Card flush title="From their balance to ours">
        <Table<Row>
          caption="From their balance to ours"
          columns={COLUMNS}
          rows={[
            {
              id: "theirs",
              description: closedOn
                ? `Closing balance at ${name}`
                : `No statement from ${name} yet`,
              date: closedOn,
              amount: theirs,
            },
            ...differences,
            { id: "unexplained", description: "Unexplained", amount: unexplained },
          ]}
          footer={["Balance in our books", <Amount key="ours" money={ours} />]}
        />
      </Card>
      <Waiting title="Still to reconcile" rows={report.unidentified}>
        These are in both balances, and wait in Unidentified receipts.
      </Waiting>
      <Waiting title="Payments on their way" rows={report.inTransit}>
        These are in neither balance yet, and wait in Payments in transit.
      </Waiting>
    </>
  );
}

function Waiting({
  title,
  rows,
  children,
}: {
  title: string;
  rows: Row[];
  children: string;
}): ReactElement {
  return (
    <Card flush title={title}>
      <p className="px-4 py-3 text-muted sm:px-5">{rows.length > 0 ? children : "None."}</p>
      {rows.length > 0 && <Table caption={title} columns={COLUMNS} rows={rows} />}
    </Card>
  );
}
