import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { RadioGroup } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { Form, FormActions } from "~/ui/form";
import { Named, Table } from "~/ui/table";
import { usePolling } from "~/ui/use-polling";
import { type Choice, choicesFrom } from "~/values/choice";
import type { Question, StoredProblem } from "./findings";

export function Progress({
  words,
  percent,
}: {
  words: string;
  percent: number | undefined;
}): ReactElement {
  usePolling();
  return (
    <Card>
      <label className="grid gap-3">
        {words}
        <progress max={100} value={percent} className="h-2 w-full" />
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

interface Listed {
  problems: StoredProblem[];
  count: number;
  allAt: string;
}

export function ProblemList({ problems, count, allAt }: Listed): ReactElement {
  return (
    <Card
      flush
      title={count > problems.length ? `The first ${problems.length}` : "Problems"}
      action={
        <ButtonLink reloadDocument look="quiet" to={forExcel(allAt)}>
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
  );
}

export const QUESTIONS: Record<Question["name"], { ask: string; choices: Choice[] }> = {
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

export function QuestionsCard({
  findings,
}: {
  findings: { questions: Question[] } | null;
}): ReactElement {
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
