import type { ReactElement } from "react";
import { COMPOUNDING_LABELS, DAY_COUNT_LABELS, POSTING_LABELS } from "~/interest/terms";
import { AmountField, RadioGroup, Select, TextField } from "~/ui/fields";
import { choicesFrom } from "~/values/choice";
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
  today,
}: {
  type?: AccountType;
  used?: boolean;
  today?: string;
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
      {today && (
        <TextField
          name="effectiveOn"
          label="The rate applies from"
          type="date"
          min={today}
          defaultValue={today}
          className="max-w-52"
          hint="Savings follow it from that day. Loans and fixed deposits keep the rate that they were opened at."
        />
      )}
      <TextField
        name="termMonths"
        label="Term in months"
        optional
        inputMode="numeric"
        className="max-w-52"
        defaultValue={type?.termMonths?.toString()}
        hint="With a term, a savings account is a fixed deposit. A loan without one runs for 12 months."
      />
      {/* Each kind's own terms show only while it is chosen, with no script needed. */}
      <div className="grid gap-5 sm:grid-cols-2 [form:has([value=loan]:checked)_&]:hidden">
        <Select
          name="posting"
          label="Interest is posted"
          choices={choicesFrom(POSTING_LABELS)}
          defaultValue={type?.posting}
        />
        <Select
          name="compounding"
          label="Interest compounds"
          choices={choicesFrom(COMPOUNDING_LABELS)}
          defaultValue={type?.compounding}
        />
      </div>
      <div className="[form:has([value=investment]:checked)_&]:hidden">
        <Select
          name="dayCount"
          label="Day count"
          choices={choicesFrom(DAY_COUNT_LABELS)}
          defaultValue={type?.dayCount}
        />
      </div>
    </>
  );
}
