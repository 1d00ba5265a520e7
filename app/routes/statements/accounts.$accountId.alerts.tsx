import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { setAlerts, viewAlerts } from "~/statements/alerts/set-alerts.server";
import { Checkbox } from "~/ui/checkboxes";
import { AmountField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { forEditing } from "~/values/money";
import { readable } from "~/values/readable";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Alerts");
export const loader = page(viewAlerts);
export const action = form(setAlerts, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Alerts saved",
});

export default function Alerts(): ReactElement {
  const { account, email, currency, moneyIn, below, statement } = useLoaderData<typeof loader>();
  return (
    <UnderAccount title="Alerts" account={account}>
      <FormCard submit="Save" cancelTo={`/accounts/${account.id}`}>
        <p className="text-muted">
          These go to {readable(email)}. You are always told when a payment leaves.
        </p>
        <Checkbox
          name="statement"
          label="Mail me a statement each month"
          defaultChecked={statement}
        />
        <Checkbox name="moneyIn" label="Tell me when money comes in" defaultChecked={moneyIn} />
        {account.kind !== "loan" && (
          <AmountField
            name="below"
            label={`Tell me when the balance falls below (${currency})`}
            optional
            defaultValue={below && forEditing(below)}
          />
        )}
      </FormCard>
    </UnderAccount>
  );
}
