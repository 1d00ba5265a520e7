import type { ReactElement } from "react";
import { Badge, type Tone } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { Card, Facts } from "~/ui/card";
import { LongTable } from "~/ui/long-table";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { UploadStatus } from "~db/vocabulary";
import type { Group, StatementFindings } from "./findings";

const STATUSES: Record<UploadStatus, { label: string; tone: Tone }> = {
  asking: { label: "Needs an answer", tone: "caution" },
  ready: { label: "Not booked yet", tone: "caution" },
  booking: { label: "Booking", tone: "info" },
  booked: { label: "Booked", tone: "good" },
  faulty: { label: "Refused", tone: "bad" },
};

export function UploadBadge({ status }: { status: UploadStatus }): ReactElement {
  return <Badge tone={STATUSES[status].tone}>{STATUSES[status].label}</Badge>;
}

interface Props {
  found: StatementFindings;
  isBooked: boolean;
  locale: string;
}

/** What a file would do, or did. */
export function StatementPreview({ found, isBooked, locale }: Props): ReactElement {
  const { statements, known, credited, matched, leftOver } = found;
  const groups: [string, Group][] = [
    [isBooked ? "Credited to customers" : "To be credited to customers", credited],
    ["Our own payments, sent or returned", matched],
    ["Left to reconcile", leftOver],
  ];
  return (
    <>
      {known.length > 0 && (
        <Banner tone="info">Booked before, and so left out: {known.join(", ")}.</Banner>
      )}
      {found.bringsOpening && (
        <Banner tone="info">
          This is the account's first statement, so its opening balance is left to reconcile too.
        </Banner>
      )}
      <Balances statements={statements} locale={locale} />
      <Card flush>
        <Table
          caption="The entries, by what becomes of them"
          rows={groups.map(([id, group]) => ({ id, ...group }))}
          columns={[
            { heading: "Entries", cell: ({ id }) => id },
            { heading: "Count", right: true, cell: ({ count }) => count.toLocaleString("en") },
            { heading: "In", amount: (row) => row.moneyIn },
            { heading: "Out", amount: (row) => row.moneyOut },
          ]}
        />
      </Card>
      {groups.map(
        ([title, group]) =>
          group.count > 0 && <Entries key={title} title={title} group={group} locale={locale} />,
      )}
    </>
  );
}

function Balances({
  statements,
  locale,
}: Pick<StatementFindings, "statements"> & { locale: string }): ReactElement {
  const [only, another] = statements;
  if (only && !another)
    return (
      <Card>
        <Facts
          facts={[
            ["Our account at", only.correspondent],
            ["Statement", only.name],
            ["Closed on", <Day key="day" date={only.closedOn} locale={locale} />],
            ["Opening balance", <Amount key="opening" money={only.opening} />],
            ["Closing balance", <Amount key="closing" money={only.closing} />],
          ]}
        />
      </Card>
    );
  return (
    <Card flush title="Statements in this file">
      <LongTable count={statements.length} label="Balances">
        <Table
          caption="Statements in this file"
          rows={statements}
          columns={[
            {
              heading: "Statement",
              cell: ({ name, correspondent, closedOn }) => (
                <Named name={`${correspondent}, ${name}`}>
                  <Day date={closedOn} locale={locale} />
                </Named>
              ),
            },
            { heading: "Entries", right: true, wide: true, cell: ({ entries }) => entries },
            { heading: "Opening", amount: (row) => row.opening },
            { heading: "Closing", amount: (row) => row.closing },
          ]}
        />
      </LongTable>
    </Card>
  );
}

function Entries({
  title,
  group: { count, sample },
  locale,
}: {
  title: string;
  group: Group;
  locale: string;
}): ReactElement {
  return (
    <Card
      flush
      title={title}
      action={
        count > sample.length && (
          <span className="text-muted">
            The largest {sample.length} of {count.toLocaleString("en")}
          </span>
        )
      }
    >
      <Table
        caption={title}
        rows={sample}
        columns={[
          { heading: "Date", wide: true, cell: ({ date }) => <Day date={date} locale={locale} /> },
          {
            heading: "Entry",
            cell: ({ name, reference, becomes }) => (
              <Named name={[name, reference].filter(Boolean).join(": ") || "No details"}>
                {becomes}
              </Named>
            ),
          },
          { heading: "Amount", amount: (row) => row.amount },
        ]}
      />
    </Card>
  );
}
