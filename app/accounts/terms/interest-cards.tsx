import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { ScheduleTable } from "~/interest/loans/schedule-table";
import { Badge } from "~/ui/badge";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, type Fact, Facts } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { Form, FormActions } from "~/ui/form";
import { ScrollArea } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { formatMoney } from "~/values/money";
import type { viewAccount } from "../view-account.server";
import { MaturityForm } from "./maturity-form";

type View = ResultOf<typeof viewAccount>;

export function SavingsCard({
  account,
  savings,
  bank,
  offers,
  maturityChoice,
}: View): ReactElement | null {
  if (!savings) return null;
  const { rate, tiers, tiering, taxRate, yearlyYield, accrued, nextPostingOn, maturity } = savings;
  return (
    <Card
      title={account.isShares ? "Shares" : "Interest"}
      action={maturity?.released && <Badge tone="info">Released</Badge>}
    >
      {account.isShares ? (
        <p className="text-muted">
          Shares earn the dividends that the bank declares, and leave only with a manager's release.
        </p>
      ) : (
        <Facts
          facts={[
            ["Yearly rate", `${rate}%`],
            ...tiers.map(
              (tier): Fact => [
                `${tiering === "whole" ? "With more than" : "On the part above"} ${formatMoney(tier.above)}`,
                `${tier.rate}%`,
              ],
            ),
            ["Effective yield", tiers.length > 0 ? null : `${yearlyYield}%`],
            ["Tax withheld", taxRate && `${taxRate}%`],
            [
              taxRate ? "Accrued, after tax" : "Accrued so far",
              <Amount key="accrued" money={accrued} />,
            ],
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
      )}
      {maturityChoice && <MaturityForm {...maturityChoice} />}
      {offers.release?.barredBy === null && (
        <Form intent="release" className="mt-4 grid gap-3 border-t pt-4">
          <TextField
            name="reason"
            label={account.isShares ? "Reason to release them" : "Reason to release it early"}
          />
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
        <ButtonLink
          reloadDocument
          look="quiet"
          to={forExcel(`/accounts/${account.id}/schedule.csv`)}
        >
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
