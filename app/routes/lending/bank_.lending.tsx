import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { APR_LABELS } from "~/interest/terms";
import { BAND_ROWS } from "~/lending/band-rows";
import { setLendingSettings, viewLendingSettings } from "~/lending/settings.server";
import { AmountField, CountField, Select } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { choicesFrom } from "~/values/choice";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Lending");
export const loader = page(viewLendingSettings);
export const action = form(setLendingSettings, { toast: "Lending settings saved" });

export default function Lending(): ReactElement {
  const { apr, bands } = useLoaderData<typeof loader>();
  return (
    <Page narrow title="Lending" trail={[["Bank details", "/bank"]]}>
      <FormCard submit="Save settings" cancelTo="/bank">
        <Select
          name="apr"
          label="APR convention"
          choices={choicesFrom(APR_LABELS)}
          defaultValue={apr}
          hint="For offers, agreements and the calculator."
        />
        <div className="border-t pt-5">
          <h2 className="font-semibold text-base">Provisions</h2>
          <p className="mt-1 text-muted">
            At each month's end, the allowance is brought to these shares of the unpaid principal. A
            band from 0 days covers loans that are up to date. With no bands, nothing is provided.
          </p>
        </div>
        <div className="grid gap-3">
          <div aria-hidden className="grid grid-cols-2 gap-4 font-medium">
            <span>From days past due</span>
            <span>Share (%)</span>
          </div>
          {BAND_ROWS.map((row) => (
            <div key={row} className="grid grid-cols-2 gap-4">
              <CountField
                hideLabel
                name={`days${row}`}
                label={`Band ${row}: from days past due`}
                count={bands[row - 1]?.fromDays}
              />
              <AmountField
                hideLabel
                optional
                name={`percent${row}`}
                label={`Band ${row}: share (%)`}
                defaultValue={bands[row - 1]?.percent}
              />
            </div>
          ))}
        </div>
      </FormCard>
    </Page>
  );
}
