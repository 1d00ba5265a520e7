import { useLoaderData, useLocation } from "@remix-run/react";
import type { ReactElement } from "react";
import { AuditDetails } from "~/controls/audit/audit-details";
import { viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { forExcel } from "~/ui/for-excel";
import { useMay } from "~/ui/frame-data";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { QueryForm, QueryInput, QuerySelect } from "~/ui/query-form";
import { Moment } from "~/ui/values";
import { choicesFrom } from "~/values/choice";
import { page } from "~/web/page.server";

export const meta = titled("Audit trail");
export const loader = page(viewAuditTrail);

export default function AuditTrail(): ReactElement {
  const { records, bank } = useLoaderData<typeof loader>();
  const { search } = useLocation();
  const maySeeSeals = useMay("seal.view");
  return (
    <Page
      title="Audit trail"
      lead="Every change, denial and staff sign-in, newest first."
      actions={
        <>
          {maySeeSeals && <ButtonLink to="/bank/seals">Seals</ButtonLink>}
          <ButtonLink reloadDocument to={forExcel(`/audit.csv${search}`)}>
            Export CSV
          </ButtonLink>
        </>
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
          <ol className="divide-y">
            {records.rows.map((record) => (
              <li key={record.id} className="px-4 py-2.5 sm:px-5">
                <div className="flex flex-wrap items-baseline justify-between gap-x-4">
                  <p className="min-w-0">
                    <span className="wrap-anywhere">{record.sentence}</span>{" "}
                    {record.outcome === "denied" && <Badge tone="bad">Denied</Badge>}
                  </p>
                  <p className="text-[13px] text-muted">
                    <Moment at={record.at} {...bank} />
                  </p>
                </div>
                <AuditDetails {...record} />
              </li>
            ))}
          </ol>
        )}
      </Card>
      <Pager {...records} />
    </Page>
  );
}
