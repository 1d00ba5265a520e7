import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { overDays, ReportPage } from "~/reports/report-page";
import { viewTillDifferences } from "~/reports/view-tax-and-tills.server";
import { Badge } from "~/ui/badge";
import { Card } from "~/ui/card";
import { useMay } from "~/ui/frame-data";
import { Pager } from "~/ui/list";
import { titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Amount, Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Till differences");
export const loader = page(viewTillDifferences);

export default function TillDifferences(): ReactElement {
  const { net, tills, ...heading } = useLoaderData<typeof loader>();
  const mayOpen = useMay("till.oversee");
  return (
    <ReportPage title="Till differences" {...heading} {...overDays(heading, net.locale)}>
      <Card flush>
        <Table
          caption="Tills that were over or short"
          rows={tills.rows}
          columns={[
            {
              heading: "Till",
              cell: ({ id, teller, branchName, date }) => (
                <Named to={mayOpen ? `/tills/${id}` : undefined} name={teller}>
                  {branchName}, <Day date={date} locale={net.locale} />
                </Named>
              ),
            },
            {
              heading: "Signed by",
              cell: ({ signer, signedNote }) =>
                signer ? (
                  <Named name={signer}>{signedNote}</Named>
                ) : (
                  <Badge tone="caution">Not yet</Badge>
                ),
            },
            { heading: "Over or short", amount: (row) => row.difference },
          ]}
          footer={["All tills", null, <Amount key="net" money={net} />]}
        />
      </Card>
      <Pager {...tills} />
    </ReportPage>
  );
}
