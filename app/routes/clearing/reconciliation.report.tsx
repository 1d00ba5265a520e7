import { useLoaderData } from "@remix-run/react";
import { Scale } from "lucide-react";
import type { ReactElement } from "react";
import { ReconciliationReport } from "~/clearing/reconcile/report-cards";
import { viewReconciliation } from "~/clearing/reconcile/views.server";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { forExcel } from "~/ui/for-excel";
import { Page, titled } from "~/ui/page";
import { PrintButton } from "~/ui/print-button";
import { QueryForm, QuerySelect } from "~/ui/query-form";
import { Day } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Reconciliation report");
export const loader = page(viewReconciliation);

export default function Report(): ReactElement {
  const { correspondents, report } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Reconciliation report"
      trail={[["Reconciliation", "/reconciliation"]]}
      lead={
        report && (
          <>
            Our account at {report.name}, on <Day date={report.today} locale={report.ours.locale} />
          </>
        )
      }
      actions={
        report && (
          <>
            <PrintButton />
            <ButtonLink
              reloadDocument
              to={forExcel(`/reconciliation/report.csv?correspondentId=${report.correspondentId}`)}
            >
              Download CSV
            </ButtonLink>
          </>
        )
      }
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {correspondents.length > 1 && (
          <QueryForm>
            <QuerySelect name="correspondentId" label="Our account at" choices={correspondents} />
          </QueryForm>
        )}
        {report ? (
          <ReconciliationReport {...report} />
        ) : (
          <EmptyState icon={Scale} title="Nothing to tie yet">
            An owner must first record the bank's account at another bank.
          </EmptyState>
        )}
      </div>
    </Page>
  );
}
