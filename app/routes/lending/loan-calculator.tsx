import { useLoaderData, useLocation } from "@remix-run/react";
import type { ReactElement } from "react";
import { ScheduleTable } from "~/interest/loans/schedule-table";
import { DAY_COUNT_LABELS } from "~/interest/terms";
import { viewCalculator } from "~/lending/loan-calculator.server";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Figure } from "~/ui/card";
import { AmountField, Select, TextField } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { AskingForm, FormActions } from "~/ui/form";
import { Page, titled } from "~/ui/page";
import { ScrollArea } from "~/ui/table";
import { Amount } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { page } from "~/web/page.server";

export const meta = titled("Loan calculator");
export const loader = page(viewCalculator, { isRefusal: ({ faults }) => faults !== null });

export default function LoanCalculator(): ReactElement {
  const { currency, today, calculation, faults } = useLoaderData<typeof loader>();
  const { search } = useLocation();
  const first = calculation?.rows[0];
  return (
    <Page
      title="Loan calculator"
      lead="Works out a schedule exactly as a real loan would get it."
      actions={
        calculation && (
          <ButtonLink reloadDocument to={forExcel(`/loan-calculator.csv${search}`)}>
            Export CSV
          </ButtonLink>
        )
      }
    >
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[18rem_minmax(0,1fr)]">
        <Card>
          <AskingForm faults={faults}>
            <AmountField name="amount" label={`Amount (${currency})`} />
            <AmountField name="rate" label="Yearly rate (%)" />
            <AmountField name="months" label="Months" inputMode="numeric" />
            <TextField name="start" label="Paid out on" type="date" defaultValue={today} />
            <Select name="dayCount" label="Day count" choices={choicesFrom(DAY_COUNT_LABELS)} />
            <FormActions>
              <Submit>Calculate</Submit>
            </FormActions>
          </AskingForm>
        </Card>
        {calculation && first && (
          <Card flush>
            <div className="flex flex-wrap gap-x-10 gap-y-3 border-b p-4 sm:p-5">
              <Figure label="Instalment">
                <Amount money={first.total} />
              </Figure>
              <Figure label="Interest in all">
                <Amount money={calculation.interest} />
              </Figure>
              <Figure label="Total repaid">
                <Amount money={calculation.total} />
              </Figure>
            </div>
            <ScrollArea label="Instalments">
              <ScheduleTable rows={calculation.rows} />
            </ScrollArea>
          </Card>
        )}
      </div>
    </Page>
  );
}
