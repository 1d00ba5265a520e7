import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { receiptAddress } from "~/accounts/money/money-page";
import { UnderAccount } from "~/accounts/under-account";
import { payOut, viewPayoutForm } from "~/lending/offers/pay-out.server";
import { PARTY_COLUMNS } from "~/payments/outside/party";
import { Folded, PartyInputs } from "~/payments/outside/party-inputs";
import { Banner } from "~/ui/banner";
import { RadioGroup } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Pay out");
export const loader = page(viewPayoutForm);
export const action = form(payOut, { next: receiptAddress, toast: "Loan paid out" });

export default function Payout(): ReactElement {
  const { account, savings, offer, reachesOut } = useLoaderData<typeof loader>();
  const choices = [
    ...savings.map(({ value, label }) => ({ value, label })),
    { value: "", label: reachesOut ? "In cash, or to another bank" : "In cash" },
  ];
  return (
    <UnderAccount title="Pay out" account={account}>
      {offer?.barredBy && <Banner tone="caution">{offer.barredBy}</Banner>}
      <FormCard
        submit="Review"
        cancelTo={`/accounts/${account.id}`}
        disabled={Boolean(offer?.barredBy)}
      >
        <RadioGroup
          name="toAccountId"
          label="Where the money goes"
          choices={choices}
          defaultValue={choices[0]?.value}
        />
        {reachesOut && (
          <Folded summary="Name an account at another bank" names={PARTY_COLUMNS}>
            <PartyInputs nameHint="The borrower, unless you name another." />
          </Folded>
        )}
      </FormCard>
    </UnderAccount>
  );
}
