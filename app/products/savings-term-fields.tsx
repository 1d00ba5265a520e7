import type { ReactElement } from "react";
import type { FurtherTerms } from "~/interest/terms";
import { TIERING_LABELS } from "~/interest/terms";
import { TIER_NUMBERS } from "~/products/tiers";
import { AmountField, Select } from "~/ui/fields";
import { choicesFrom } from "~/values/choice";
import type { Money } from "~/values/money";
import { forEditing } from "~/values/money";

interface Terms extends Omit<FurtherTerms, "tiers"> {
  tiers: { above: Money; rate: string }[];
  minimum: Money | null;
}

export function SavingsTermFields({ terms }: { terms?: Terms }): ReactElement {
  return (
    <>
      <div className="grid gap-5 sm:grid-cols-2">
        <AmountField
          name="minimumBalance"
          label="Minimum balance"
          optional
          defaultValue={terms?.minimum && forEditing(terms.minimum)}
          hint="It leaves only when the account is closed."
        />
        <AmountField
          name="taxRate"
          label="Tax withheld (%)"
          optional
          defaultValue={terms?.taxRate}
          hint="Of interest and dividends."
        />
        <AmountField
          name="overdraftRate"
          label="Overdraft rate (%)"
          optional
          defaultValue={terms?.overdraftRate}
          hint="With one, a manager can grant overdrafts."
        />
      </div>
      <Select
        name="tiering"
        label="Tiers"
        choices={choicesFrom(TIERING_LABELS)}
        defaultValue={terms?.tiering}
        hint="The yearly rate applies up to the first tier."
      />
      {TIER_NUMBERS.map((number) => {
        const tier = terms?.tiers[number - 1];
        return (
          <div key={number} className="grid grid-cols-2 gap-5">
            <AmountField
              name={`tierAbove${number}`}
              label={`Tier ${number} above`}
              optional
              defaultValue={tier && forEditing(tier.above)}
            />
            <AmountField
              name={`tierRate${number}`}
              label={`Tier ${number} rate (%)`}
              optional
              defaultValue={tier?.rate}
            />
          </div>
        );
      })}
    </>
  );
}
