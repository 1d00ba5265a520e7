import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { receiptAddress } from "~/accounts/money/money-page";
import { UnderAccount } from "~/accounts/under-account";
import { payOut, viewPayoutForm } from "~/lending/offers/pay-out.server";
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
  const { account, savings, offer } = useLoaderData<typeof loader>();
  const choices = [
    ...savings.map(({ value, label }) => ({ value, label })),
    { value: "", label: "In cash" },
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
      </FormCard>
    </UnderAccount>
  );
}
