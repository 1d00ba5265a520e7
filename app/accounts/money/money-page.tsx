import type { ReactElement, ReactNode } from "react";
import { Banner } from "~/ui/banner";
import { AmountField, TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Amount, Available } from "~/ui/values";
import { UnderAccount } from "../under-account";
import type { MoneyForm, Receipt } from "./money-form.server";

/** A form that moves money. Its children are the fields that come before the amount. */
export function MoneyPage({
  title,
  form,
  children,
  after,
  last,
  below,
}: {
  title: string;
  form: MoneyForm;
  children?: ReactNode;
  /** Fields between the amount and the remarks. */
  after?: ReactNode;
  /** Fields after the remarks. */
  last?: ReactNode;
  /** Outside the form, so it may hold other forms. */
  below?: ReactNode;
}): ReactElement {
  const { account, balance, available, offer, loan } = form;
  return (
    <UnderAccount title={title} account={account}>
      {offer?.barredBy && <Banner tone="caution">{offer.barredBy}</Banner>}
      <FormCard
        submit="Review"
        cancelTo={`/accounts/${account.id}`}
        disabled={Boolean(offer?.barredBy)}
      >
        {children}
        <AmountField
          name="amount"
          label={`Amount (${balance.currency})`}
          autoFocus={!children}
          hint={
            loan ? (
              <LoanHint {...loan} />
            ) : (
              <>
                The balance is <Amount money={balance} />.<Available {...{ balance, available }} />
              </>
            )
          }
        />
        {after}
        <TextField name="remarks" label="Remarks" optional hint="Shown on statements." />
        {last}
      </FormCard>
      {below}
    </UnderAccount>
  );
}

export const receiptAddress = ({ accountId, entryId }: Omit<Receipt, "reference">): string =>
  `/accounts/${accountId}/entries/${entryId}`;

export function LoanHint({ next, arrears, payoff }: NonNullable<MoneyForm["loan"]>): ReactElement {
  return (
    <>
      {arrears && (
        <>
          <Amount money={arrears} /> is overdue.{" "}
        </>
      )}
      {next && (
        <>
          The next payment is <Amount money={next.amount} />.{" "}
        </>
      )}
      <Amount money={payoff} /> pays it off today.
    </>
  );
}
