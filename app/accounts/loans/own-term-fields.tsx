import type { ReactElement } from "react";
import { AmountField, CountField, TextField } from "~/ui/fields";

interface Props {
  instalments?: number;
  rate?: string;
  grace?: number;
  firstDue?: string | null;
}

/** What a loan may have of its own, within its type's bounds. */
export function OwnTermFields({ instalments, rate, grace, firstDue }: Props): ReactElement {
  return (
    <div className="grid gap-5 sm:grid-cols-2">
      <CountField name="instalments" label="Instalments" count={instalments} />
      <AmountField name="rate" label="Yearly rate (%)" optional defaultValue={rate} />
      <CountField
        name="grace"
        label="Grace"
        count={grace}
        hint="First instalments that pay interest only."
      />
      <TextField
        name="firstDue"
        label="First due date"
        type="date"
        optional
        defaultValue={firstDue}
        hint="Without this, one period on."
      />
    </div>
  );
}
