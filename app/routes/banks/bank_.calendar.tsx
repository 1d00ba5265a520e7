import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { addHoliday, removeHoliday, setCalendar, viewCalendar } from "~/banks/calendar.server";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { CheckboxGroup } from "~/ui/checkboxes";
import { TextField } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { FormCard, RowAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Day } from "~/ui/values";
import { WEEKDAYS } from "~/values/working-days";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Working days");
export const loader = page(viewCalendar);
export const action = forms({
  "": intent(setCalendar, { toast: "Working days saved" }),
  add: intent(addHoliday, { toast: "Holiday added" }),
  remove: intent(removeHoliday, { toast: "Holiday removed" }),
});

export default function Calendar(): ReactElement {
  const { weekend, chequeDays, holidays, locale } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Working days"
      trail={[["Controls", "/controls"]]}
      lead="They decide when a new cheque's money becomes available. Once you have saved them, an instalment is not late before a working day has ended."
    >
      <FormCard submit="Save">
        <CheckboxGroup
          name="weekend"
          label="The weekend"
          ticked={weekend.map(String)}
          choices={WEEKDAYS.map((label, index) => ({ value: String(index + 1), label }))}
        />
        <TextField
          name="chequeDays"
          label="Working days for which a cheque is held"
          inputMode="numeric"
          className="max-w-24"
          defaultValue={String(chequeDays)}
        />
      </FormCard>
      <Card flush title="Holidays to come">
        <ul>
          {holidays.map(({ day, name }) => (
            <li key={day} className="flex items-center gap-3 border-b px-4 py-2.5 sm:px-5">
              <div className="wrap-anywhere min-w-0 flex-1">
                <Named name={name}>
                  <Day date={day} locale={locale} />
                </Named>
              </div>
              <RowAction intent="remove" about={{ day }} whose={name}>
                Remove
              </RowAction>
            </li>
          ))}
        </ul>
        <Form intent="add" className="grid gap-5 p-4 sm:p-5">
          <div className="grid gap-5 sm:grid-cols-2">
            <TextField name="day" label="Day" type="date" />
            <TextField name="name" label="Name" />
          </div>
          <FormActions>
            <Submit look="secondary">Add holiday</Submit>
          </FormActions>
        </Form>
      </Card>
    </Page>
  );
}
