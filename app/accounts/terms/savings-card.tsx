import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Badge } from "~/ui/badge";
import { Submit } from "~/ui/button";
import { Card, type Fact, Facts } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { Amount, Day, Rate } from "~/ui/values";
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
  const shown = (percent: string): ReactElement => <Rate percent={percent} locale={bank.locale} />;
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
            ["Yearly rate", shown(rate)],
            ...tiers.map(
              (tier): Fact => [
                `${tiering === "whole" ? "With more than" : "On the part above"} ${formatMoney(tier.above)}`,
                shown(tier.rate),
              ],
            ),
            ["Effective yield", tiers.length > 0 ? null : shown(yearlyYield)],
            ["Tax withheld", taxRate && shown(taxRate)],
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
      {offers.release && (
        <Form
          barred={offers.release.barredBy}
          intent="release"
          className="mt-4 grid gap-3 border-t pt-4"
        >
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
