import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { RadioGroup } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Named, Table } from "~/ui/table";
import { usePolling } from "~/ui/use-polling";
import { Amount, Day } from "~/ui/values";
import type { Choice } from "~/values/choice";
import { choicesFrom } from "~/values/choice";
import type { Question } from "./findings";
import type { viewImport } from "./view-imports.server";

type View = ResultOf<typeof viewImport>;

export function ProgressCard({ status, progress, unsent }: View): ReactElement {
  usePolling();

  const words =
    status === "inviting"
      ? `${unsent} addresses are still to be invited, at up to 2,000 an hour.`
      : status === "booking"
        ? "Booking. Nothing counts until all of it is done."
        : "Checking the file.";
  return (
    <Card>
      <label className="grid gap-3">
        {words}
        <progress
          max={100}
          value={status === "inviting" ? undefined : progress}
          className="h-2 w-full"
        />
      </label>
      <p className="mt-3 text-muted">
        You can leave this page.{" "}
        <Link reloadDocument to="." className="link">
          Check again
        </Link>
      </p>
    </Card>
  );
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
      <Card
        flush
        title={count > problems.length ? `The first ${problems.length}` : "Problems"}
        action={
          <ButtonLink reloadDocument look="quiet" to={forExcel(`/imports/${id}/problems.csv`)}>
            Download them all
          </ButtonLink>
        }
      >
        <Table
          caption="Problems"
          rows={problems.map((problem) => ({ ...problem, id: String(problem.position) }))}
          columns={[
            {
              heading: "Row",
              cell: ({ rowNumber }) => (
                <span className="whitespace-nowrap">{rowNumber ?? "All"}</span>
              ),
            },
            {
              heading: "Problem",
              cell: ({ columnName, message }) => <Named name={columnName}>{message}</Named>,
            },
          ]}
        />
      </Card>
      <SideAction intent="recheck" label="Check again">
        If you have added a missing branch or account type since.
      </SideAction>
    </>
  );
}

const QUESTIONS: Record<Question["name"], { ask: string; choices: Choice[] }> = {
  dateOrder: {
    ask: "Which comes first in",
    choices: choicesFrom({ "day-first": "The day", "month-first": "The month" }),
  },
  decimalMark: {
    ask: "What marks the decimals in a file that has",
    choices: choicesFrom({
      ".": "A point, so commas group thousands",
      ",": "A comma, so points group thousands",
    }),
  },
};

export function QuestionsCard({ findings }: View): ReactElement {
  return (
    <Card title="The file can be read in two ways">
      <Form intent="recheck">
        {findings?.questions.map(({ name, example }) => (
          <RadioGroup
            key={name}
            name={name}
            label={`${QUESTIONS[name].ask} ${example}?`}
            choices={QUESTIONS[name].choices}
          />
        ))}
        <FormActions>
          <Submit>Continue</Submit>
        </FormActions>
      </Form>
    </Card>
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
