import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { overDays, ReportPage } from "~/reports/report-page";
import { viewTaxWithheld } from "~/reports/view-tax-and-tills.server";
import { Card } from "~/ui/card";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Tax withheld");
export const loader = page(viewTaxWithheld);

export default function TaxWithheld(): ReactElement {
  const { all, customers, ...heading } = useLoaderData<typeof loader>();
  return (
    <ReportPage title="Tax withheld" {...heading} {...overDays(heading, all.tax.locale)}>
      <Card flush>
        <Table
          caption="Tax withheld, by customer"
          rows={customers.rows}
          columns={[
            {
              heading: "Customer",
              cell: ({ name, identityNumber }) => <Named name={name}>{identityNumber}</Named>,
            },
            { heading: "Interest and dividends", amount: (row) => row.paid, wide: true },
            { heading: "Tax withheld", amount: (row) => row.tax },
          ]}
          footer={[
            "All customers",
            <Amount key="paid" money={all.paid} />,
            <Amount key="tax" money={all.tax} />,
          ]}
        />
      </Card>
      <Pager {...customers} />
    </ReportPage>
  );
}
