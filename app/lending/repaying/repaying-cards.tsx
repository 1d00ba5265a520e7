import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { ScheduleTable } from "~/interest/loans/schedule-table";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { RadioGroup, TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { LongTable } from "~/ui/long-table";
import { Day } from "~/ui/values";
import type { ScheduleCause } from "~db/vocabulary";
import { AgreementLinks } from "../papers/agreement-links";
import type { viewLoan } from "../view-loan.server";

type View = ResultOf<typeof viewLoan>;

const CAUSES: Record<ScheduleCause, string> = {
  payout: "As first agreed",
  rescheduling: "Rescheduled",
  "shorter-term": "A shorter term",
  "smaller-instalment": "A smaller instalment",
};

export function PrepaymentCard({ choices, offers }: View): ReactElement | null {
  if (choices.length === 0) return null;
  return (
    <Card title="This loan is paid ahead">
      <Form barred={offers.arrange?.barredBy} intent="choose">
        <p className="text-muted">
          As it stands, that covers the next instalments. It can instead change the schedule.
        </p>
        <FormActions>
          {choices.map((choice) => (
            <Submit key={choice} name="choice" value={choice} look="secondary">
              {CAUSES[choice]}
            </Submit>
          ))}
        </FormActions>
      </Form>
    </Card>
  );
}

export function CollectionCard({ savings, collectFrom, offers }: View): ReactElement | null {
  if (!offers.arrange || (savings.length === 0 && !collectFrom)) return null;
  const isElsewhere = collectFrom && !savings.some(({ value }) => value === collectFrom);
  return (
    <Card title="Collection">
      <Form barred={offers.arrange.barredBy} intent="collect">
        <RadioGroup
          name="fromAccountId"
          label="Take each instalment from"
          choices={[...savings, { value: "", label: "No account: it is paid by hand" }]}
          defaultValue={collectFrom ?? ""}
          hint={
            isElsewhere
              ? "It is now set to an account that is closed, or that you cannot use."
              : "What is available is taken on the due date, and again each day while anything is overdue."
          }
        />
        <FormActions>
          <Submit look="secondary">Save collection</Submit>
        </FormActions>
      </Form>
    </Card>
  );
}

export function PapersCard(view: View): ReactElement | null {
  const { account, loan, today, lastPayoffDay, locale, earlierSchedules, offers } = view;
  if (!loan) return null;
  return (
    <Card title="Papers">
      <div className="grid grid-cols-1 gap-4">
        <AgreementLinks {...view} />
        {offers.payoff && (
          <form
            action={`/accounts/${account.id}/payoff.pdf`}
            className="flex flex-wrap items-end gap-3"
          >
            <TextField
              name="on"
              label="To pay it off on"
              type="date"
              defaultValue={today}
              min={today}
              max={lastPayoffDay}
            />
            <Submit look="secondary">Payoff letter (PDF)</Submit>
          </form>
        )}
        {earlierSchedules.map(({ serial, cause, madeOn, rows }) => (
          <details key={serial}>
            <summary className="link cursor-pointer py-1">
              The schedule of <Day date={madeOn} locale={locale} />: {CAUSES[cause].toLowerCase()}
            </summary>
            <LongTable
              count={rows.length}
              noun="instalments"
              label={`Earlier schedule ${serial + 1}`}
            >
              <ScheduleTable rows={rows} />
            </LongTable>
          </details>
        ))}
      </div>
    </Card>
  );
}
