import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { declareDividend, listDividends } from "~/books/dividends.server";
import { overDays } from "~/reports/report-page";
import { Card } from "~/ui/card";
import { AmountField, TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Table } from "~/ui/table";
import { Rate } from "~/ui/values";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Dividends");
export const loader = page(listDividends);
export const action = form(declareDividend, { toast: "Dividend paid" });

export default function Dividends(): ReactElement {
  const { type, dividends } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Dividends"
      trail={[
        ["Account types", "/account-types"],
        [type.name, `/account-types/${type.id}`],
      ]}
      lead="A dividend is paid on each day's closing balance, out of retained earnings. You see the total first."
    >
      <FormCard submit="Review">
        <div className="grid gap-5 sm:grid-cols-2">
          <TextField name="firstDay" label="First day" type="date" />
          <TextField name="lastDay" label="Last day" type="date" />
        </div>
        <AmountField name="rate" label="Yearly rate (%)" />
      </FormCard>
      {dividends.length > 0 && (
        <Card flush title="Paid so far">
          <Table
            caption="Dividends, the latest first"
            rows={dividends}
            columns={[
              {
                heading: "Period",
                cell: ({ firstDay, lastDay, total }) =>
                  overDays({ from: firstDay, to: lastDay }, total.locale).when,
              },
              {
                heading: "Rate",
                right: true,
                cell: ({ rate, total }) => <Rate percent={rate} locale={total.locale} />,
              },
              { heading: "Total", amount: (row) => row.total },
            ]}
          />
        </Card>
      )}
    </Page>
  );
}
