import type { ReactElement } from "react";
import type { Tone } from "~/ui/badge";
import { Badge } from "~/ui/badge";
import type { Column } from "~/ui/table";
import { Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { InstalmentState } from "./loan-standing";
import type { ScheduleRow } from "./schedule-rows";

const STATES: Record<InstalmentState, { label: string; tone: Tone }> = {
  paid: { label: "Paid", tone: "good" },
  overdue: { label: "Overdue", tone: "bad" },
  due: { label: "Due today", tone: "caution" },
  upcoming: { label: "To come", tone: "neutral" },
};

type Row = ScheduleRow & { state?: InstalmentState | null };

export function ScheduleTable({ rows }: { rows: Row[] }): ReactElement {
  const amount = (
    heading: string,
    field: "principal" | "interest" | "total" | "balance",
    wide: boolean,
  ): Column<Row> => ({ heading, right: true, wide, cell: (row) => <Amount money={row[field]} /> });
  return (
    <Table
      caption="Repayment schedule"
      rows={rows}
      columns={[
        {
          heading: "Due",
          cell: ({ dueOn, total, state }) => (
            <span className="flex flex-wrap items-center gap-x-2">
              <Day date={dueOn} locale={total.locale} />
              {state && <Badge tone={STATES[state].tone}>{STATES[state].label}</Badge>}
            </span>
          ),
        },
        amount("Principal", "principal", true),
        amount("Interest", "interest", true),
        amount("Total", "total", false),
        amount("Balance", "balance", false),
      ]}
    />
  );
}
