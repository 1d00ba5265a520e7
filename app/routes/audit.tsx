import { useLoaderData, useLocation } from "@remix-run/react";
import type { ReactElement } from "react";
import { AuditDetails } from "~/banks/audit/audit-details";
import { viewAuditTrail } from "~/banks/audit/audit-trail.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { choicesFrom } from "~/ui/choice";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { QueryForm, QueryInput, QuerySelect } from "~/ui/query-form";
import { Named, Table } from "~/ui/table";
import { Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Audit trail");
export const loader = page(viewAuditTrail);

export default function AuditTrail(): ReactElement {
  const { records, bank } = useLoaderData<typeof loader>();
  const { search } = useLocation();
  return (
    <Page
      title="Audit trail"
      lead="Every change, denial and staff sign-in, newest first."
      actions={
        <ButtonLink reloadDocument to={`/audit.csv${search}`}>
          Export CSV
        </ButtonLink>
      }
    >
      <QueryForm submit="Filter">
        <QueryInput type="search" name="person" label="Person" />
        <QueryInput type="search" name="record" label="Account or other record" />
        <QueryInput type="date" name="from" label="From" />
        <QueryInput type="date" name="to" label="To" />
        <QuerySelect
          name="outcome"
          label="Outcome"
          all="Any"
          choices={choicesFrom({ done: "Done", denied: "Denied" })}
        />
      </QueryForm>
      <Card flush>
        {records.rows.length === 0 ? (
          <p className="px-5 py-10 text-center text-muted">Nothing matches these filters.</p>
        ) : (
          <Table
            caption="Audit trail"
            rows={records.rows}
            columns={[
              {
                heading: "Who and when",
                cell: ({ actor, viewedAs, at }) => (
                  <Named name={actor ?? "Nobody signed in"}>
                    {viewedAs && <p>viewing as {viewedAs}</p>}
                    <Moment at={at} {...bank} />
                  </Named>
                ),
              },
              {
                heading: "What",
                cell: (record) => (
                  <>
                    <span className="font-medium">{record.operation}</span>{" "}
                    {record.outcome === "denied" && <Badge tone="bad">Denied</Badge>}
                    {record.recordKind && (
                      <p className="text-[13px] text-muted">
                        {record.recordKind} {record.recordName}
                      </p>
                    )}
                    <AuditDetails {...record} />
                  </>
                ),
              },
              { heading: "From", wide: true, cell: ({ networkAddress }) => networkAddress },
            ]}
          />
        )}
      </Card>
      <Pager {...records} />
    </Page>
  );
}
