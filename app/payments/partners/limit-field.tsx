import type { ReactElement } from "react";
import { AmountField } from "~/ui/fields";

export function LimitField({
  currency,
  amount,
}: {
  currency: string;
  amount?: string;
}): ReactElement {
  return (
    <AmountField
      name="limit"
      label={`The most that they may owe you (${currency})`}
      defaultValue={amount}
      hint="Their transfers are credited to your customers on their word alone. Allow only what you would lend them."
    />
  );
}
