import { useLoaderData, useLocation } from "@remix-run/react";
import type { ReactElement } from "react";
import { APR_LABELS, DAY_COUNT_LABELS } from "~/interest/terms";
import { viewCalculator } from "~/lending/loan-calculator.server";
import { QuoteCard } from "~/lending/quote-card";
import { MethodFields } from "~/products/loan-term-fields";
import { ButtonLink, Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { AmountField, CountField, Select, TextField } from "~/ui/fields";
import { forExcel } from "~/ui/for-excel";
import { AskingForm, FormActions } from "~/ui/form";
import { Page, titled } from "~/ui/page";
import { choicesFrom } from "~/values/choice";
import { page } from "~/web/page.server";

export const meta = titled("Loan calculator");
export const loader = page(viewCalculator, { isRefusal: ({ faults }) => faults !== null });

export default function LoanCalculator(): ReactElement {
  const { currency, today, apr, calculation, faults } = useLoaderData<typeof loader>();
  const { search } = useLocation();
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
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[24rem_minmax(0,1fr)]">
        <Card>
          <AskingForm faults={faults}>
            <div className="grid grid-cols-2 gap-4">
              <AmountField name="amount" label={`Amount (${currency})`} />
              <AmountField name="rate" label="Yearly rate (%)" />
              <CountField
                name="instalments"
                label="Instalments"
                optional={false}
                count={calculation?.rows.length}
              />
              <CountField name="grace" label="Grace" />
            </div>
            <MethodFields />
            <div className="grid grid-cols-2 gap-4">
              <TextField name="start" label="Paid out on" type="date" defaultValue={today} />
              <TextField name="firstDue" label="First due" type="date" optional />
            </div>
            <AmountField name="fee" label="Fees kept from the payout" optional />
            <Select name="dayCount" label="Day count" choices={choicesFrom(DAY_COUNT_LABELS)} />
            <Select
              name="apr"
              label="APR convention"
              choices={choicesFrom(APR_LABELS)}
              defaultValue={apr}
            />
            <FormActions>
              <Submit>Calculate</Submit>
            </FormActions>
          </AskingForm>
        </Card>
        {calculation && <QuoteCard quote={calculation} />}
      </div>
    </Page>
  );
}
