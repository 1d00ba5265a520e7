import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { lockMonth, setYearEnd, viewPeriods } from "~/books/periods.server";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Select } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Months and year");
export const loader = page(viewPeriods);
export const action = forms({
  "": intent(lockMonth, { toast: "Lock saved" }),
  year: intent(setYearEnd, { toast: "Financial year saved" }),
});

export default function Periods(): ReactElement {
  const { locked, months, yearEndMonth } = useLoaderData<typeof loader>();
  const names =
    "January February March April May June July August September October November December".split(
      " ",
    );
  return (
    <Page
      narrow
      title="Months and year"
      trail={[["Books", "/books"]]}
      lead={locked ? `The books are locked to the end of ${locked.label}.` : "No month is locked."}
    >
      <FormCard submit="Review">
        <Select
          name="month"
          label="Lock to the end of"
          choices={[...months, { value: "", label: "No month" }]}
          hint="Nothing can be dated into a locked month, so its reports stay as they are."
        />
      </FormCard>
      <Card title="Financial year">
        <Form intent="year">
          <Select
            name="yearEndMonth"
            label="It ends with"
            defaultValue={String(yearEndMonth)}
            choices={names.map((label, index) => ({ value: String(index + 1), label }))}
            hint="What ended years have earned shows under Retained earnings."
          />
          <FormActions>
            <Submit look="secondary">Save year</Submit>
          </FormActions>
        </Form>
      </Card>
    </Page>
  );
}
