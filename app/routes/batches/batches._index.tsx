import { useLoaderData } from "@remix-run/react";
import { Layers } from "lucide-react";
import type { ReactElement } from "react";
import { BATCH_STATUSES } from "~/batches/batch";
import { listBatches } from "~/batches/view-batches.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { EmptyState } from "~/ui/empty-state";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named, Table } from "~/ui/table";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Batches");
export const loader = page(listBatches);

export default function Batches(): ReactElement {
  const { batches } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Batches"
      actions={
        <ButtonLink look="primary" to="/batches/new">
          New batch
        </ButtonLink>
      }
    >
      {batches.rows.length === 0 ? (
        <EmptyState icon={Layers} title="No batch yet">
          A batch pays many accounts from one file, such as wages or payroll deductions.
        </EmptyState>
      ) : (
        <Card flush>
          <Table
            caption="Batches, the latest first"
            rows={batches.rows}
            columns={[
              {
                heading: "Batch",
                cell: ({ id, name, paidOn, total }) => (
                  <Named to={`/batches/${id}`} name={name}>
                    {paidOn && total && <Day date={paidOn} locale={total.locale} />}
                  </Named>
                ),
              },
              {
                heading: "Status",
                cell: ({ status }) => (
                  <Badge tone={BATCH_STATUSES[status].tone}>{BATCH_STATUSES[status].label}</Badge>
                ),
              },
              { heading: "Total", amount: (row) => row.total },
            ]}
          />
        </Card>
      )}
      <Pager {...batches} />
    </Page>
  );
}
