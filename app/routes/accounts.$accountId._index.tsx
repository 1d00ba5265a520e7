import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { DetailsCard, HolderCard, NomineesCard, StatusHistoryCard } from "~/accounts/account-cards";
import { inGroupsOfFour } from "~/accounts/number-format";
import { resendAccountInvitation } from "~/accounts/resend-invitation.server";
import { StatusBadge } from "~/accounts/status-badge";
import { STATUSES } from "~/accounts/statuses";
import { viewAccount } from "~/accounts/view-account.server";
import { Banner } from "~/ui/banner";
import { OfferLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { MailboxNotice } from "~/ui/entry-page";
import { Page, titled } from "~/ui/page";
import { Amount } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Account");
export const loader = page(viewAccount);
export const action = forms({
  resend: intent(resendAccountInvitation, {
    toast: ({ email }) => `Invitation sent again to ${email}`,
  }),
});

export default function AccountPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, bank, holder, offers } = view;
  const { tone, meaning } = STATUSES[account.status];
  const notice = offers.changeStatus?.barredBy ?? (account.status !== "active" && meaning);

  return (
    <Page
      title={holder ? account.holderName : account.typeName}
      trail={[["Accounts", "/accounts"]]}
      lead={`${holder ? account.typeName : bank.name} · ${inGroupsOfFour(account.number)}`}
      actions={
        <OfferLink offer={offers.changeStatus} to={`/accounts/${account.id}/status`}>
          Change status
        </OfferLink>
      }
    >
      {notice && <Banner tone={tone === "neutral" ? "neutral" : "caution"}>{notice}</Banner>}
      {holder?.invitationId && <MailboxNotice />}
      <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-2">
        <div className="grid grid-cols-1 gap-5">
          <Card>
            <p className="flex items-center justify-between text-muted">
              Balance <StatusBadge status={account.status} />
            </p>
            <p className="mt-1">
              <Amount money={account.balance} className="font-semibold text-3xl tracking-tight" />
            </p>
          </Card>
          <DetailsCard {...view} />
          <StatusHistoryCard {...view} />
        </div>
        <div className="grid grid-cols-1 gap-5">
          <HolderCard {...view} />
          <NomineesCard {...view} />
        </div>
      </div>
    </Page>
  );
}
