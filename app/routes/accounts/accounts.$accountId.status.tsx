import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { changeStatus, viewStatusChoices } from "~/accounts/status/change-status.server";
import { StatusBadge } from "~/accounts/status-badge";
import { UnderAccount } from "~/accounts/under-account";
import { Banner } from "~/ui/banner";
import { RadioGroup, TextArea } from "~/ui/fields";
import { Seen } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { STATUSES } from "~/values/account-statuses";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Change status");
export const loader = page(viewStatusChoices);
export const action = form(changeStatus, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Status changed",
});

export default function ChangeStatus(): ReactElement {
  const { account, choices } = useLoaderData<typeof loader>();
  const back = `/accounts/${account.id}`;
  const obstacle = choices.find(({ barredBy }) => barredBy)?.barredBy;
  return (
    <UnderAccount title="Change status" account={account}>
      <p>
        The account is now <StatusBadge status={account.status} />
      </p>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      <FormCard
        submit="Change status"
        cancelTo={back}
        disabled={choices.every(({ barredBy }) => barredBy)}
      >
        <Seen name="seenStatus" value={account.status} />
        <RadioGroup
          name="status"
          label="New status"
          choices={choices.map(({ status, barredBy }) => ({
            value: status,
            label: STATUSES[status].label,
            hint: STATUSES[status].meaning,
            disabled: barredBy !== null,
          }))}
        />
        <TextArea
          name="reason"
          label="Reason"
          hint="For staff only. The holder is told of the change, and not why."
        />
      </FormCard>
    </UnderAccount>
  );
}
