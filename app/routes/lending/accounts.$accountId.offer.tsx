import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { UnderAccount } from "~/accounts/under-account";
import { acceptOffer, turnDownOffer, viewOffer } from "~/lending/offers/answer-offer.server";
import { AgreementLinks } from "~/lending/papers/agreement-links";
import { QuoteCard } from "~/lending/quote-card";
import { Banner } from "~/ui/banner";
import { OfferLink, Submit } from "~/ui/button";
import { Facts } from "~/ui/card";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { Amount, Day } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Loan offer");
export const loader = page(viewOffer);
export const action = forms({
  "": intent(acceptOffer, { toast: "Loan accepted" }),
  "turn-down": intent(turnDownOffer, {
    next: ({ accountId }) => `/accounts/${accountId}`,
    toast: "Offer turned down",
  }),
});

export default function LoanOffer(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { account, lapsed, isAccepted, until, quote, offers } = view;
  const obstacle = lapsed ?? offers.answer?.barredBy;
  const mayAnswer = offers.answer && !obstacle;
  return (
    <UnderAccount
      title="Loan offer"
      account={account}
      actions={
        <OfferLink
          offer={isAccepted ? offers.payOut : null}
          to={`/accounts/${account.id}/payout`}
          look="primary"
        >
          Pay out
        </OfferLink>
      }
    >
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {isAccepted && !obstacle && (
        <Banner tone="info">This has been accepted, and waits for the branch to pay it out.</Banner>
      )}
      {quote && (
        <QuoteCard quote={quote}>
          <Facts
            facts={[
              ["Loan", <Amount key="amount" money={quote.amount} />],
              ...quote.facts,
              ["Paid out", <Amount key="received" money={quote.received} />],
              [
                isAccepted ? "To be paid out by" : "Open until",
                until ? <Day key="until" date={until} locale={quote.amount.locale} /> : null,
              ],
            ]}
          />
          <AgreementLinks {...view} locale={quote.amount.locale} />
          {mayAnswer && !isAccepted && (
            <Form>
              <FormActions>
                <Submit>Review and accept</Submit>
              </FormActions>
            </Form>
          )}
          <p className="text-[13px] text-muted">The dates below are for a payout today.</p>
        </QuoteCard>
      )}
      {mayAnswer && (
        <SideAction intent="turn-down" label="Turn down">
          Until it is paid out, the loan can be turned down at no cost.
        </SideAction>
      )}
    </UnderAccount>
  );
}
