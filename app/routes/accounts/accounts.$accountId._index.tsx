import { Link, useLoaderData, useLocation } from "@remix-run/react";
import type { ReactElement } from "react";
import { DetailsCard, HolderCard, NomineesCard, StatusHistoryCard } from "~/accounts/account-cards";
import { BalanceCard } from "~/accounts/balance-card";
import { HistoryCard } from "~/accounts/history-card";
import { inviteHolder } from "~/accounts/invite-holder.server";
import { LoanBanner, LoanCard, ScheduleCard } from "~/accounts/loans/loan-cards";
import { ManageCard, mayManage } from "~/accounts/manage-card";
import { resendAccountInvitation } from "~/accounts/resend-invitation.server";
import { stopAccount } from "~/accounts/status/stop-account.server";
import { chooseMaturity } from "~/accounts/terms/choose-maturity.server";
import { releaseDeposit } from "~/accounts/terms/release-deposit.server";
import { SavingsCard } from "~/accounts/terms/savings-card";
import { viewAccount } from "~/accounts/view-account.server";
import { PayingInCard } from "~/payments/outside/paying-in-card";
import { Banner } from "~/ui/banner";
import { ButtonLink, OfferLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { BalanceChart } from "~/ui/charts";
import { MailboxNotice } from "~/ui/entry-page";
import { Page, titled } from "~/ui/page";
import { inGroupsOfFour } from "~/values/account-number-format";
import { STATUSES } from "~/values/account-statuses";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Account");
export const loader = page(viewAccount);
export const action = forms({
  resend: intent(resendAccountInvitation, {
    toast: ({ email }) => `Invitation sent again to ${email}`,
  }),
  release: intent(releaseDeposit, { toast: "Deposit released" }),
  maturity: intent(chooseMaturity, { toast: "Choice saved" }),
  stop: intent(stopAccount, { toast: "Account stopped" }),
  invite: intent(inviteHolder, { toast: ({ email }) => `Invitation sent to ${email}` }),
});

export default function AccountPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, bank, heldBy, holder, offers, series } = view;
  const { search } = useLocation();
  const under = (path: string): string => `/accounts/${account.id}/${path}`;
  const obstacle = [offers.withdraw, offers.transfer, offers.deposit, offers.changeStatus].find(
    (offer) => offer?.barredBy,
  )?.barredBy;
  const isOffered = account.loan?.stage === "offered" || account.loan?.stage === "accepted";
  const notice =
    !isOffered && (obstacle ?? (account.status !== "active" && STATUSES[account.status].meaning));

  return (
    <Page
      title={holder ? heldBy : account.typeName}
      trail={[["Accounts", "/accounts"]]}
      lead={
        <>
          {`${holder ? account.typeName : bank.name} · ${inGroupsOfFour(account.number)}`}
          {!holder && account.isShared && <p>Held by {heldBy}</p>}
        </>
      }
      actions={
        <>
          <OfferLink offer={offers.decide} to={under("application")}>
            {isOffered ? "Application" : "Approve or decline"}
          </OfferLink>
          <OfferLink offer={offers.changeStatus} to={under("status")}>
            Change status
          </OfferLink>
          <OfferLink
            offer={offers.transfer}
            to={under("transfer")}
            look={offers.deposit ? "secondary" : "primary"}
          >
            Transfer
          </OfferLink>
          <OfferLink offer={offers.pay} to={under("pay")}>
            Pay to another bank
          </OfferLink>
          <OfferLink offer={offers.withdraw} to={under("withdraw")}>
            Withdraw
          </OfferLink>
          <OfferLink offer={offers.deposit} to={under("deposit")} look="primary">
            {account.kind === "loan" ? "Repay" : "Deposit"}
          </OfferLink>
          <OfferLink
            offer={offers.deposit ? null : offers.repay}
            to={under("repay")}
            look="primary"
          >
            Repay
          </OfferLink>
          <OfferLink offer={offers.payOut} to={under("payout")} look="primary">
            Pay out
          </OfferLink>
          {mayManage(view) && (
            <ButtonLink reloadDocument to={{ search, hash: "#manage" }} className="xl:hidden">
              {offers.stop ? "Manage or stop" : "Manage"}
            </ButtonLink>
          )}
        </>
      }
    >
      {notice && (
        <Banner
          tone={account.status === "closed" || account.status === "active" ? "neutral" : "caution"}
        >
          {notice}{" "}
          {account.status === "kyc-required" && offers.documents && (
            <Link to={under("documents")} className="font-medium underline">
              {offers.upload ? "Upload a document" : "See the documents"}
            </Link>
          )}
        </Banner>
      )}
      <LoanBanner {...view} />
      {holder?.invitationId && <MailboxNotice />}
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_20rem] xl:grid-rows-[auto_1fr]">
        <div className="grid grid-cols-1 gap-3 sm:gap-5">
          <BalanceCard {...view} />
          <HistoryCard {...view} />
        </div>
        <div className="grid grid-cols-1 gap-5 xl:row-span-2">
          <LoanCard {...view} />
          <SavingsCard {...view} />
          <DetailsCard {...view} />
          <HolderCard {...view} />
          <ManageCard {...view} />
          <NomineesCard {...view} />
          <StatusHistoryCard {...view} />
        </div>
        <div className="grid grid-cols-1 gap-5 empty:hidden">
          <ScheduleCard {...view} />
          <PayingInCard {...view} />
          {series.length > 1 && (
            <Card title="Balance over time">
              <BalanceChart points={series} />
            </Card>
          )}
        </div>
      </div>
    </Page>
  );
}
