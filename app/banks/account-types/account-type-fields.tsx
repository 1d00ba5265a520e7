import type { ReactElement } from "react";
import { AmountField, RadioGroup, TextField } from "~/ui/fields";
import type { AccountType } from "./account-types.server";
import { KIND_LABELS } from "./kinds";

const KINDS = [
  {
    value: "investment",
    label: KIND_LABELS.investment,
    hint: "Savings and deposits: the customer's money, held by the bank.",
  },
  { value: "loan", label: KIND_LABELS.loan, hint: "The bank's money, lent to the customer." },
];

export function AccountTypeFields({
  type,
  used,
}: {
  type?: AccountType;
  used?: boolean;
}): ReactElement {
  return (
    <>
      <TextField
        name="name"
        label="Name"
        defaultValue={type?.name}
        hint="Customers see this, as in Everyday Savings."
      />
      <RadioGroup
        name="kind"
        label="Kind"
        defaultValue={type?.kind ?? "investment"}
        choices={KINDS.map((kind) => ({ ...kind, disabled: used && kind.value !== type?.kind }))}
        hint={used && "This type has accounts, so it keeps its kind."}
      />
      <AmountField
        name="interestRate"
        label="Yearly rate (%)"
        defaultValue={type?.interestRate}
        hint="From 0 to 200, with up to four decimals."
      />
    </>
  );
}
