import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { waiveFee } from "~/accounts/fees/fees-by-hand.server";
import { placeHold, releaseHold } from "~/accounts/spending/holds.server";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { FeesCard, HoldsCard } from "~/accounts/spending/spending-cards";
import { viewSpending } from "~/accounts/spending/view-spending.server";
import { UnderAccount } from "~/accounts/under-account";
import { Submit } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { AmountField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { titled } from "~/ui/page";
import { Amount } from "~/ui/values";
import { formatRate } from "~/values/format-rate";
import { forEditing } from "~/values/money";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Holds and fees");
export const loader = page(viewSpending);
export const action = forms({
  "": intent(placeHold, { toast: "Hold placed" }),
  release: intent(releaseHold, { toast: "Hold released" }),
  overdraft: intent(grantOverdraft, { toast: "Overdraft set" }),
  waive: intent(waiveFee, { toast: "Fee waived" }),
});

export default function Holds(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, balance, overdraft, held, minimum, available, overdraftRate, offers } = view;
  const ifAny = (amount: typeof balance) =>
    Number(amount.amount) > 0 ? <Amount money={amount} /> : null;
  return (
    <UnderAccount title="Holds and fees" account={account}>
      <Card>
        <div className="mb-4 border-b pb-4">
          <Figure label="Available">
            <Amount money={available} />
          </Figure>
        </div>
        <Facts
          facts={[
            ["Balance", <Amount key="balance" money={balance} />],
            [
              `Plus an overdraft, at ${formatRate(overdraftRate ?? "0", overdraft.locale)}`,
              ifAny(overdraft),
            ],
            ["Less holds", ifAny(held)],
            ["Less the minimum balance", ifAny(minimum)],
          ]}
        />
      </Card>
      <HoldsCard {...view} />
      <FeesCard {...view} />
      {overdraftRate && offers.overdraft && (
        <Card title="Overdraft">
          <Form barred={offers.overdraft.barredBy} intent="overdraft">
            <AmountField
              name="limit"
              label={`Limit (${balance.currency})`}
              defaultValue={forEditing(overdraft)}
              hint="Enter 0 to end it."
            />
            <FormActions>
              <Submit look="secondary">Review overdraft</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
    </UnderAccount>
  );
}
