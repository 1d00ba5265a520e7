import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { DetailsCard, HolderCard, NomineesCard, StatusHistoryCard } from "~/accounts/account-cards";
import { HistoryCard } from "~/accounts/history-card";
import { inviteHolder } from "~/accounts/invite-holder.server";
import { LoanBanner, LoanCard, ScheduleCard } from "~/accounts/loans/loan-cards";
import { resendAccountInvitation } from "~/accounts/resend-invitation.server";
import { StatusBadge } from "~/accounts/status-badge";
import { chooseMaturity } from "~/accounts/terms/choose-maturity.server";
import { releaseDeposit } from "~/accounts/terms/release-deposit.server";
import { SavingsCard } from "~/accounts/terms/savings-card";
import { viewAccount } from "~/accounts/view-account.server";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { OfferLink } from "~/ui/button";
import { Card, Figure } from "~/ui/card";
import { BalanceChart } from "~/ui/charts";
import { MailboxNotice } from "~/ui/entry-page";
import { Page, titled } from "~/ui/page";
import { Amount, Available } from "~/ui/values";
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
  invite: intent(inviteHolder, { toast: ({ email }) => `Invitation sent to ${email}` }),
});

export default function AccountPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, bank, holder, offers, series } = view;
  const under = (path: string): string => `/accounts/${account.id}/${path}`;
  const obstacle = [offers.withdraw, offers.transfer, offers.deposit, offers.changeStatus].find(
    (offer) => offer?.barredBy,
  )?.barredBy;
  const isOffered = account.loan?.stage === "offered" || account.loan?.stage === "accepted";
  const notice =
    !isOffered && (obstacle ?? (account.status !== "active" && STATUSES[account.status].meaning));

  return (
    <Page
      title={holder ? account.holderName : account.typeName}
      trail={[["Accounts", "/accounts"]]}
      lead={`${holder ? account.typeName : bank.name} · ${inGroupsOfFour(account.number)}`}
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
      <div className="grid grid-cols-1 gap-5 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <div
          className={
            view.loan || view.savings ? "grid grid-cols-1" : "grid grid-cols-1 xl:col-span-2"
          }
        >
          <Card>
            <div className="flex flex-wrap items-start justify-between gap-3">
              <Figure label="Balance">
                <Amount money={account.balance} />
                <Available {...account} />
              </Figure>
              <div className="grid justify-items-end gap-1.5">
                <StatusBadge {...account} />
                {Number(view.owedFees.amount) > 0 && (
                  <Badge tone="caution">
                    <Amount money={view.owedFees} /> of fees owed
                  </Badge>
                )}
                {account.available && (
                  <Link to={under("holds")} className="link text-[13px]">
                    Holds and fees
                  </Link>
                )}
              </div>
            </div>
            <BalanceChart points={series} />
          </Card>
        </div>
        <LoanCard {...view} />
        <SavingsCard {...view} />
        <div className="grid grid-cols-1 content-start gap-5">
          <HistoryCard {...view} />
          <ScheduleCard {...view} />
        </div>
        <div className="grid grid-cols-1 content-start gap-5">
          <DetailsCard {...view} />
          <HolderCard {...view} />
          <NomineesCard {...view} />
          <StatusHistoryCard {...view} />
        </div>
      </div>
    </Page>
  );
}
