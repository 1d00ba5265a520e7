import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { FREQUENCY_LABELS, METHOD_LABELS } from "~/interest/terms";
import { Checkbox } from "~/ui/checkboxes";
import { AmountField, CountField, Select } from "~/ui/fields";
import { choicesFrom } from "~/values/choice";
import { forEditing } from "~/values/money";
import type { viewLoanTerms } from "./loan-terms.server";

type Terms = Partial<ResultOf<typeof viewLoanTerms>["terms"]>;

const PAIRS = "grid gap-5 sm:grid-cols-2";

export function MethodFields({ method, frequency }: Terms): ReactElement {
  return (
    <div className={PAIRS}>
      <Select
        name="method"
        label="Method"
        choices={choicesFrom(METHOD_LABELS)}
        defaultValue={method}
      />
      <Select
        name="frequency"
        label="Repaid"
        choices={choicesFrom(FREQUENCY_LABELS)}
        defaultValue={frequency ?? "monthly"}
      />
    </div>
  );
}

export function LoanTermFields({ terms }: { terms: Terms }): ReactElement {
  const { leastAmount, mostAmount } = terms;
  return (
    <>
      <MethodFields {...terms} />
      <div className={PAIRS}>
        <CountField
          name="instalments"
          label="Usual instalments"
          count={terms.instalments}
          hint="Without this, as many as fill the term."
        />
        <CountField
          name="grace"
          label="Usual grace"
          count={terms.grace || null}
          hint="First instalments that pay interest only."
        />
      </div>
      <h2 className="border-t pt-5 font-semibold text-base">What one loan may have</h2>
      <div className={PAIRS}>
        <AmountField
          name="leastAmount"
          label="Least amount"
          optional
          defaultValue={leastAmount && forEditing(leastAmount)}
        />
        <AmountField
          name="mostAmount"
          label="Most amount"
          optional
          defaultValue={mostAmount && forEditing(mostAmount)}
        />
        <CountField
          name="leastInstalments"
          label="Fewest instalments"
          count={terms.leastInstalments}
        />
        <CountField name="mostInstalments" label="Most instalments" count={terms.mostInstalments} />
        <AmountField
          name="leastRate"
          label="Lowest rate (%)"
          optional
          defaultValue={terms.leastRate}
          hint="Without this, the type's own."
        />
        <AmountField
          name="mostRate"
          label="Highest rate (%)"
          optional
          defaultValue={terms.mostRate}
          hint="Without this, the type's own."
        />
        <CountField name="mostGrace" label="Most grace" count={terms.mostGrace} />
      </div>
      <h2 className="border-t pt-5 font-semibold text-base">What happens by itself</h2>
      <div className={PAIRS}>
        <CountField
          name="offerDays"
          label="Days before an offer lapses"
          count={terms.offerDays ?? 14}
        />
        <CountField
          name="reminderDays"
          label="Days ahead to remind"
          count={terms.reminderDays}
          hint="With this, a borrower is also told once an instalment is late."
        />
      </div>
      <Checkbox
        name="closesWhenPaid"
        label="Close a loan at the end of the day on which it is paid off"
        defaultChecked={terms.closesWhenPaid}
      />
    </>
  );
}
