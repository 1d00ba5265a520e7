import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { loanFacts } from "~/accounts/loans/loan-cards";
import { StatusBadge } from "~/accounts/status-badge";
import { UnderAccount } from "~/accounts/under-account";
import { ChasingCard, LoanFeesCard } from "~/lending/arrears/arrears-cards";
import { logLoanContact } from "~/lending/arrears/chase.server";
import { waiveLoanFee } from "~/lending/arrears/late-fees.server";
import { chooseAfterPrepayment, setCollection } from "~/lending/repaying/arrange.server";
import { CollectionCard, PapersCard, PrepaymentCard } from "~/lending/repaying/repaying-cards";
import { viewLoan } from "~/lending/view-loan.server";
import { OfferLink } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Manage loan");
export const loader = page(viewLoan);
export const action = forms({
  collect: intent(setCollection, {
    toast: ({ collects }) => (collects ? "Instalments will be collected" : "Collection stopped"),
  }),
  choose: intent(chooseAfterPrepayment, {
    next: ({ accountId }) => `/accounts/${accountId}`,
    toast: "Schedule changed",
  }),
  contact: intent(logLoanContact, { toast: "Contact logged" }),
  waive: intent(waiveLoanFee, { toast: "Fee waived" }),
});

export default function ManageLoan(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, loan, mark, offers } = view;
  const under = (path: string): string => `/accounts/${account.id}/${path}`;
  return (
    <UnderAccount
      title="Manage loan"
      account={account}
      actions={
        <>
          <OfferLink offer={offers.secure} to={under("security")}>
            Security
          </OfferLink>
          <OfferLink offer={offers.reschedule} to={under("reschedule")}>
            Reschedule
          </OfferLink>
          <OfferLink offer={offers.writeOff} to={under("write-off")}>
            Write off
          </OfferLink>
        </>
      }
    >
      <Card title="How it stands" action={<StatusBadge status={account.status} loan={mark} />}>
        {loan ? (
          <Facts facts={loanFacts(loan)} />
        ) : (
          <p className="text-muted">Nothing is lent on this account.</p>
        )}
      </Card>
      <PrepaymentCard {...view} />
      <ChasingCard {...view} />
      <CollectionCard {...view} />
      <LoanFeesCard {...view} />
      <PapersCard {...view} />
    </UnderAccount>
  );
}
