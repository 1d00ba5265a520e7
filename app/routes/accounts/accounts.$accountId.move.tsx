import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { moveAccount, viewMoveForm } from "~/accounts/move-account.server";
import { UnderAccount } from "~/accounts/under-account";
import { Banner } from "~/ui/banner";
import { Select } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Move to another branch");
export const loader = page(viewMoveForm);
export const action = form(moveAccount, {
  next: ({ accountId }) => `/accounts/${accountId}`,
  toast: "Account moved",
});

export default function MoveAccount(): ReactElement {
  const { account, branchName, branches, offer } = useLoaderData<typeof loader>();
  const obstacle =
    offer?.barredBy ??
    (branches.length === 0 && "You work at no other branch that this account could move to.");
  return (
    <UnderAccount title="Move to another branch" account={account}>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      <FormCard submit="Review" cancelTo={`/accounts/${account.id}`} disabled={Boolean(obstacle)}>
        <Select
          name="branchId"
          label="New branch"
          choices={branches}
          prompt="Choose a branch"
          hint={`It is now at ${branchName}. Its balance moves in the books, and its number and history stay.`}
        />
      </FormCard>
    </UnderAccount>
  );
}
