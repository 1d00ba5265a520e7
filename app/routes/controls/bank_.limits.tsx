import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { LIMIT_LABELS, LIMIT_NAMES, type LimitName } from "~/controls/approvals/limit-labels";
import { setLimits, viewLimits } from "~/controls/approvals/set-limits.server";
import { Banner } from "~/ui/banner";
import { Facts } from "~/ui/card";
import { AmountField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forEditing } from "~/values/money";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Limits");
export const loader = page(viewLimits);
export const action = form(setLimits, {
  next: (_, returnTo) => returnTo ?? "/controls",
  toast: "Limits saved",
});

const HINTS: Record<LimitName, string> = {
  staffLending: "To one customer in a day. Left empty, the manager's limit applies.",
  managerLending: "To one customer in a day. An owner has no lending limit.",
  dailyTotal:
    "From one customer's accounts, by withdrawals, transfers, reversals and closings together.",
};

export default function Limits(): ReactElement {
  const { currency, areSet, limits, approvers } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Limits"
      trail={[["Controls", "/controls"]]}
      lead="Past a limit, a second person approves. Leave one empty to turn it off."
    >
      {!areSet && (
        <Banner tone="caution">
          No limit is set. These figures are only a proposal: change them to suit your bank, and
          save.
        </Banner>
      )}
      <FormCard submit="Save limits" cancelTo="/controls">
        {LIMIT_NAMES.map((name) => (
          <AmountField
            key={name}
            name={name}
            label={`${LIMIT_LABELS[name]} (${currency})`}
            optional
            defaultValue={limits[name] && forEditing(limits[name])}
            hint={HINTS[name]}
          />
        ))}
        <Facts facts={[["Who may approve", approvers.join("\n")]]} />
        {approvers.length < 2 && (
          <Banner tone="info">
            Nobody could approve your own requests yet. Add a manager or another owner before you
            need one.
          </Banner>
        )}
      </FormCard>
    </Page>
  );
}
