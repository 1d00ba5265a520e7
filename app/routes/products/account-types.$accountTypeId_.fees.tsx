import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { FEE_EVENT_LABELS, fallsOn } from "~/products/fees/fee";
import { addFee, endFee, listFees } from "~/products/fees/fees.server";
import { Card } from "~/ui/card";
import { AmountField, CountField, Select, TextField } from "~/ui/fields";
import { FormCard, RowAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import { FEE_EVENTS } from "~db/vocabulary";

export const meta = titled("Fees");
export const loader = page(listFees);
export const action = forms({
  "": intent(addFee, { toast: "Fee added" }),
  end: intent(endFee, { toast: "Fee ended" }),
});

export default function Fees(): ReactElement {
  const { type, currency, fees } = useLoaderData<typeof loader>();
  const events = FEE_EVENTS.filter((event) => fallsOn(type.kind, event));
  return (
    <Page
      narrow
      title="Fees"
      trail={[
        ["Account types", "/account-types"],
        [type.name, `/account-types/${type.id}`],
      ]}
      lead="A fee applies from now, and never backwards. To change one, end it and add another."
    >
      {fees.length > 0 && (
        <Card flush>
          <ul className="divide-y">
            {fees.map(({ id, name, event, price }) => (
              <li key={id} className="flex items-center gap-3 px-4 py-2.5 sm:px-5">
                <div className="wrap-anywhere min-w-0 flex-1">
                  <Named name={name}>
                    {FEE_EVENT_LABELS[event]}: {price}
                  </Named>
                </div>
                <RowAction intent="end" about={{ feeId: id }} whose={name}>
                  End
                </RowAction>
              </li>
            ))}
          </ul>
        </Card>
      )}
      <FormCard submit="Add fee">
        <TextField name="name" label="Name" hint="Shown on statements." />
        <Select
          name="event"
          label="It falls on"
          choices={events.map((value) => ({ value, label: FEE_EVENT_LABELS[value] }))}
        />
        <div className="[form:not(:has([value=late-instalment]:checked))_&]:hidden">
          <CountField
            name="toleranceDays"
            label="Days of tolerance"
            hint="It falls once, on an instalment that is still unpaid after these."
          />
        </div>
        <div className="grid gap-5 sm:grid-cols-2">
          <AmountField name="amount" label={`A sum (${currency})`} optional />
          <AmountField
            name="percent"
            label="Or a percentage"
            optional
            hint={
              type.kind === "loan"
                ? "Of the amount, or of what is unpaid of the instalment."
                : "Of the amount, or else of the balance."
            }
          />
          <AmountField name="least" label="At least" optional />
          <AmountField name="most" label="At most" optional />
        </div>
      </FormCard>
    </Page>
  );
}
