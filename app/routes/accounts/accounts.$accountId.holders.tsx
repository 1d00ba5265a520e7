import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { addHolder } from "~/accounts/holders/add-holder.server";
import { AddHolderCard, MandateCard, PeopleCard } from "~/accounts/holders/holder-cards";
import { viewHolders } from "~/accounts/holders/holders.server";
import { removeHolder } from "~/accounts/holders/remove-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { inviteHolder } from "~/accounts/invite-holder.server";
import { resendAccountInvitation } from "~/accounts/resend-invitation.server";
import { UnderAccount } from "~/accounts/under-account";
import { Banner } from "~/ui/banner";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Holders");
export const loader = page(viewHolders);
export const action = forms({
  "": intent(addHolder, {
    next: ({ accountId }) => `/accounts/${accountId}/holders`,
    toast: "Added to the account",
  }),
  remove: intent(removeHolder, { toast: "Removed from the account" }),
  invite: intent(inviteHolder, { toast: ({ email }) => `Invitation sent to ${email}` }),
  resend: intent(resendAccountInvitation, {
    toast: ({ email }) => `Invitation sent again to ${email}`,
  }),
  mandate: intent(setMandate, { toast: "Mandate changed" }),
});

export default function Holders(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const obstacle = Object.values(view.offers).find((offer) => offer?.barredBy)?.barredBy;
  const grownUp = view.people.find(({ isOfAge }) => isOfAge);
  return (
    <UnderAccount title="Holders" account={view.account}>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {grownUp && (
        <Banner tone="info">
          {grownUp.name} is now of age, and can sign once the branch has removed each guardian.
        </Banner>
      )}
      <PeopleCard {...view} />
      <MandateCard {...view} />
      <AddHolderCard {...view} />
    </UnderAccount>
  );
}
