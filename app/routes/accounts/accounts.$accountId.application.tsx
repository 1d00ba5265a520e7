import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  decideApplication,
  viewApplication,
} from "~/accounts/applications/decide-application.server";
import { ApplicantCard } from "~/accounts/loans/applicant-card";
import { OwnTermFields } from "~/accounts/loans/own-term-fields";
import { UnderAccount } from "~/accounts/under-account";
import { customerFacts } from "~/customers/customer-fields";
import { makeOffer } from "~/lending/offers/make-offer.server";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { DecisionCard } from "~/ui/decision-card";
import { AmountField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { titled } from "~/ui/page";
import { Amount } from "~/ui/values";
import { forEditing } from "~/values/money";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Application");
export const loader = page(viewApplication);
export const action = forms({
  "": intent(decideApplication, {
    next: "/applications",
    toast: ({ approved }) => `Application ${approved ? "approved" : "declined"}`,
  }),
  offer: intent(makeOffer, {
    next: ({ accountId }) => `/accounts/${accountId}/offer`,
    toast: "Offer made",
  }),
});

export default function Application(): ReactElement {
  const { account, customer, branchName, requested, loan, accounts, namesake, offer, locale } =
    useLoaderData<typeof loader>();
  const obstacle =
    account.status === "pending-approval"
      ? offer?.barredBy
      : "This account is not waiting for a decision.";
  const isOffered = loan !== null && loan.stage !== "applied";
  const under = (path: string): string => `/accounts/${account.id}/${path}`;
  return (
    <UnderAccount
      title="Application"
      account={account}
      actions={
        <>
          <ButtonLink to={under("documents")}>Documents</ButtonLink>
          {loan && <ButtonLink to={under("security")}>Security</ButtonLink>}
          {isOffered && !obstacle && <ButtonLink to={under("offer")}>See the offer</ButtonLink>}
        </>
      }
    >
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {namesake && (
        <Banner tone="caution">
          Your customer {namesake} has the same identity number. Make sure who is applying.
        </Banner>
      )}
      <Card>
        <Facts
          facts={[
            ["Applicant", customer.name],
            ...customerFacts(customer, locale),
            ["Branch", branchName],
            ["Asks to borrow", requested && <Amount key="amount" money={requested} />],
          ]}
        />
      </Card>
      {loan && <ApplicantCard accounts={accounts} />}
      {loan && !obstacle && (
        <Card title={isOffered ? "Change the offer" : "Make an offer"}>
          <Form intent="offer">
            <AmountField
              name="amount"
              label={`Amount (${loan.amount.currency})`}
              defaultValue={forEditing(loan.amount)}
            />
            <OwnTermFields {...loan.terms} />
            <FormActions>
              <Submit>Review offer</Submit>
            </FormActions>
          </Form>
        </Card>
      )}
      {!obstacle && (
        <DecisionCard
          name="reason"
          label="Reason"
          hint="For staff only, and needed to decline."
          {...(loan && {
            title: isOffered ? "Or decline it" : "Or decide it now",
            approve: !isOffered && "Approve and pay out in cash",
          })}
        />
      )}
    </UnderAccount>
  );
}
