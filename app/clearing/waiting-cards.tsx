import { Link } from "@remix-run/react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { PaymentRows } from "~/payments/outside/payment-cards";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { Select } from "~/ui/fields";
import { AskingForm, Form, FormActions, HiddenValues } from "~/ui/form";
import { LongTable } from "~/ui/long-table";
import { CONTROLS } from "~/ui/replies";
import { Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { FORMAT_NAMES } from "./file-formats";
import type { viewWaitingPayments } from "./make-file.server";

type View = ResultOf<typeof viewWaitingPayments>;

const NOTE = "border-b px-4 py-2.5 text-muted sm:px-5";

export function WaitingCards({ count, payments, held }: View): ReactElement {
  return (
    <>
      {count > 0 && (
        <Card flush title="In this file">
          {count > payments.length && (
            <p className={NOTE}>
              These are the oldest {payments.length} of {count}.{" "}
              <Link to="/payments?status=waiting" className="link">
                See all that wait
              </Link>
            </p>
          )}
          <LongTable label="Payments in this file" count={payments.length} noun="shown">
            <PaymentRows reader="staff" payments={payments} />
          </LongTable>
        </Card>
      )}
      {held.length > 0 && (
        <Card flush title="Held back">
          <p className={NOTE}>
            Their accounts have been stopped since, so these stay out of the file.
          </p>
          <PaymentRows reader="staff" payments={held} />
        </Card>
      )}
    </>
  );
}

export function FittedCard({ count, fitted, fittedCount }: View): ReactElement | null {
  if (count === 0 || fittedCount === 0) return null;
  const rows = [...new Map(fitted.map(({ was, becomes }) => [was, { id: was, becomes }])).values()];
  return (
    <Card flush title="Fitted to the format">
      <p className={NOTE}>
        The format takes only some characters and lengths.
        {fittedCount > fitted.length && ` These are the first of ${fittedCount} changes.`}
      </p>
      <LongTable label="Fitted names and remarks" count={rows.length}>
        <Table
          caption="Fitted names and remarks"
          rows={rows}
          columns={[
            { heading: "As typed", cell: ({ id }) => id },
            { heading: "In the file", cell: ({ becomes }) => becomes },
          ]}
        />
      </LongTable>
    </Card>
  );
}

/** Choosing draws the page anew, since another format fits names otherwise. */
export function FileChoices({ count, chosen, correspondents }: View): ReactElement | null {
  if (count === 0 || !chosen) return null;
  const hasSeveral = correspondents.length > 1;
  return (
    <details className="panel px-4 py-2 sm:px-5">
      <summary className="link cursor-pointer py-1.5">
        {hasSeveral ? "Use another correspondent or format" : "Use another format"}
      </summary>
      <div className="py-3">
        <AskingForm faults={null}>
          {hasSeveral && (
            <Select name="correspondentId" label="Paid out of" choices={correspondents} />
          )}
          <Select
            optional
            name="format"
            label="Format"
            choices={choicesFrom({ "": "The correspondent's own", ...FORMAT_NAMES })}
          />
          <Submit look="secondary" className="justify-self-start">
            Show it so
          </Submit>
        </AskingForm>
      </div>
    </details>
  );
}

export function MakeFileCard({
  count,
  total,
  chosen,
  correspondents,
  needsApproval,
}: View): ReactElement | null {
  if (count === 0 || !chosen) return null;
  const { executeOn, ...choices } = chosen;
  return (
    <Card>
      <Form>
        <HiddenValues values={choices} />
        <div className="border-b pb-5">
          <Figure label="Total">
            <Amount money={total} />
          </Figure>
        </div>
        <Facts
          facts={[
            ["Payments", count],
            [
              "Paid out of",
              correspondents.find(({ value }) => value === chosen.correspondentId)?.label,
            ],
            ["Format", FORMAT_NAMES[chosen.format]],
            ["To be paid on", <Day key="day" date={executeOn} locale={total.locale} />],
          ]}
        />
        <Banner tone="caution">
          {needsApproval
            ? "A second person must approve this file. Once it is made, its payments can no longer be cancelled."
            : "These payments can then no longer be cancelled."}
        </Banner>
        <FormActions>
          <Submit name={CONTROLS.confirm} value="yes">
            {needsApproval ? "Ask for approval" : "Make the file"}
          </Submit>
          <ButtonLink to="/payment-files">Cancel</ButtonLink>
        </FormActions>
      </Form>
    </Card>
  );
}
