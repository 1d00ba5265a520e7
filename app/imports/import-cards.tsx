import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Banner } from "~/ui/banner";
import { Card, Facts, Figure } from "~/ui/card";
import { SideAction } from "~/ui/form-card";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { ProblemList, Progress } from "./file-cards";
import type { viewImport } from "./view-imports.server";

type View = ResultOf<typeof viewImport>;

export function ProgressCard({ status, progress, unsent }: View): ReactElement {
  const words =
    status === "inviting"
      ? `${unsent} addresses are still to be invited, at up to 2,000 an hour.`
      : status === "booking"
        ? "Booking. Nothing counts until all of it is done."
        : "Checking the file.";
  return <Progress words={words} percent={status === "inviting" ? undefined : progress} />;
}

export function ProblemsCard({ id, problems, findings }: View): ReactElement {
  const count = findings?.problems ?? problems.length;
  return (
    <>
      <Banner tone="bad">
        Nothing has been booked. Mend{" "}
        {count === 1 ? "this problem" : `these ${count.toLocaleString("en")} problems`}, and upload
        the file again.
      </Banner>
      <ProblemList problems={problems} count={count} allAt={`/imports/${id}/problems.csv`} />
      <SideAction intent="recheck" label="Check again">
        If you have added a missing branch or account type since.
      </SideAction>
    </>
  );
}

export function PreviewCards({ status, findings }: View): ReactElement | null {
  if (!findings) return null;
  const {
    format,
    accounts,
    loans,
    newCustomers,
    knownCustomers,
    invitations,
    deposits,
    lent,
    sample,
    warnings,
  } = findings;
  const count = (number: number): string => number.toLocaleString("en");
  return (
    <>
      {status === "ready" &&
        warnings.map((warning) => (
          <Banner key={warning} tone="caution">
            {warning}
          </Banner>
        ))}
      <Card title={status === "ready" ? "What will be booked" : "What was booked"}>
        <div className="mb-5 flex flex-wrap gap-x-10 gap-y-3 border-b pb-5">
          <Figure label="Accounts">{count(accounts)}</Figure>
          <Figure label="Deposits">
            <Amount money={deposits} />
          </Figure>
          <Figure label="Loans">
            <Amount money={lent} />
          </Figure>
        </div>
        <Facts
          facts={[
            ["Loan accounts", count(loans)],
            ["New customers", count(newCustomers)],
            ["Known customers", count(knownCustomers)],
            ["Invitations", count(invitations)],
            ["Read as", format],
          ]}
        />
      </Card>
      <Card flush title="The first rows, as they were understood">
        <Table
          caption="The first rows"
          rows={sample}
          columns={[
            {
              heading: "Holder",
              cell: ({ name, identityNumber }) => <Named name={name}>{identityNumber}</Named>,
            },
            { heading: "Type", wide: true, cell: ({ typeName }) => typeName },
            {
              heading: "Opened",
              cell: ({ openedOn, balance }) => <Day date={openedOn} locale={balance.locale} />,
            },
            { heading: "Balance", right: true, cell: ({ balance }) => <Amount money={balance} /> },
          ]}
        />
      </Card>
    </>
  );
}
