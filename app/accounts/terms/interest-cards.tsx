import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { ScheduleTable } from "~/interest/loans/schedule-table";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { ScrollArea } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import type { viewAccount } from "../view-account.server";

type View = ResultOf<typeof viewAccount>;

export function SavingsCard({ savings, bank, offers }: View): ReactElement | null {
  if (!savings) return null;
  const { rate, yearlyYield, accrued, nextPostingOn, maturity } = savings;
  return (
    <Card title="Interest" action={maturity?.released && <Badge tone="info">Released</Badge>}>
      <Facts
        facts={[
          ["Yearly rate", `${rate}%`],
          ["Effective yield", `${yearlyYield}%`],
          ["Accrued so far", <Amount key="accrued" money={accrued} />],
          ["Next posted", <Day key="next" date={nextPostingOn} locale={bank.locale} />],
          [
            maturity?.value ? "Matures" : "Matured",
            maturity && <Day key="matures" date={maturity.on} locale={bank.locale} />,
          ],
          [
            "Value at maturity",
            maturity?.value ? <Amount key="value" money={maturity.value} /> : null,
          ],
        ]}
      />
      {offers.release?.barredBy === null && (
        <Form intent="release" className="mt-4 grid gap-3 border-t pt-4">
          <TextField name="reason" label="Reason to release it early" />
          <FormActions>
            <Submit look="secondary">Release</Submit>
          </FormActions>
        </Form>
      )}
    </Card>
  );
}

export function LoanCard({ loan, bank }: View): ReactElement | null {
  if (!loan) return null;
  const { rate, dayCount, next, arrears, daysPastDue, payoff } = loan;
  return (
    <Card title="Loan" action={arrears && <Badge tone="bad">In arrears</Badge>}>
      <Facts
        facts={[
          [
            "Next payment",
            next ? (
              <>
                <Amount money={next.amount} /> on <Day date={next.dueOn} locale={bank.locale} />
              </>
            ) : (
              "None"
            ),
          ],
          ["Arrears", arrears ? <Amount key="arrears" money={arrears} /> : "None"],
          ["Days past due", daysPastDue],
          ["To pay it off today", <Amount key="payoff" money={payoff} />],
          ["Yearly rate", `${rate}% (${dayCount})`],
        ]}
      />
    </Card>
  );
}

export function ScheduleCard({ account, loan }: View): ReactElement | null {
  if (!loan) return null;
  return (
    <Card
      flush
      title="Schedule"
      action={
        <ButtonLink reloadDocument look="quiet" to={`/accounts/${account.id}/schedule.csv`}>
          Export CSV
        </ButtonLink>
      }
    >
      <ScrollArea tall label="Instalments">
        <ScheduleTable rows={loan.schedule} />
      </ScrollArea>
    </Card>
  );
}
