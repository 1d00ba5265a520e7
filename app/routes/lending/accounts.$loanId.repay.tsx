import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { LoanHint, receiptAddress } from "~/accounts/money/money-page";
import { UnderAccount } from "~/accounts/under-account";
import { viewRepayForm } from "~/lending/repaying/arrange.server";
import { transfer } from "~/payments/transfer.server";
import { Banner } from "~/ui/banner";
import { AmountField, RadioGroup } from "~/ui/fields";
import { HiddenValues } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { forEditing } from "~/values/money";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Repay");
export const loader = page(viewRepayForm);
export const action = form(transfer, { next: receiptAddress, toast: "Repayment made" });

export default function Repay(): ReactElement {
  const { account, loan, savings, offer } = useLoaderData<typeof loader>();
  const obstacle =
    offer?.barredBy ??
    (!loan
      ? "Nothing has been lent on this account."
      : savings.length === 0 &&
        "There are no savings at this bank to repay it from. Pay at the branch, or transfer to the loan's number.");
  const usual = loan?.due ?? loan?.next?.amount;
  return (
    <UnderAccount title="Repay" account={account}>
      {obstacle && <Banner tone="caution">{obstacle}</Banner>}
      {loan && !obstacle && (
        <FormCard submit="Review" cancelTo={`/accounts/${account.id}`}>
          <HiddenValues values={{ toAccountNumber: account.number }} />
          <RadioGroup
            name="accountId"
            label="From"
            choices={savings}
            defaultValue={savings[0]?.value}
          />
          <AmountField
            name="amount"
            label={`Amount (${loan.payoff.currency})`}
            defaultValue={usual && forEditing(usual)}
            hint={<LoanHint {...loan} />}
          />
        </FormCard>
      )}
    </UnderAccount>
  );
}
