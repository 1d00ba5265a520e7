import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { BATCH_STATUSES } from "~/batches/batch";
import { BatchSummary, PayForm } from "~/batches/batch-cards";
import { confirmBatch, discardBatch, recheckBatch } from "~/batches/manage-batches.server";
import { viewBatch } from "~/batches/view-batches.server";
import { ProblemList, Progress, QuestionsCard } from "~/imports/file-cards";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";
import type { BatchStatus } from "~db/vocabulary";

export const meta = titled("Batch");
export const loader = page(viewBatch);
export const action = forms({
  "": intent(confirmBatch, {}),
  recheck: intent(recheckBatch, {}),
  discard: intent(discardBatch, { next: "/batches", toast: "Batch discarded" }),
});

export default function BatchPage(): ReactElement {
  const view = useLoaderData<typeof loader>();
  const { id, name, status, progress, accountId, findings, problems, isOwn } = view;
  const { label, tone } = BATCH_STATUSES[status];
  const ownAnd = (...statuses: BatchStatus[]): boolean => isOwn && statuses.includes(status);

  return (
    <Page
      title={name}
      trail={[["Batches", "/batches"]]}
      lead={<Badge tone={tone}>{label}</Badge>}
      actions={
        status !== "paid" ? (
          <ButtonLink reloadDocument to={`/batches/${id}/file`}>
            Download its file
          </ButtonLink>
        ) : (
          accountId && (
            <>
              {findings?.outside && (
                <ButtonLink to={`/accounts/${accountId}/payments`}>
                  Payments to other banks
                </ButtonLink>
              )}
              <ButtonLink to={`/accounts/${accountId}`}>See the account</ButtonLink>
            </>
          )
        )
      }
    >
      <div className="grid max-w-3xl grid-cols-1 gap-5">
        {status === "checking" && <Progress words="Checking the file." percent={undefined} />}
        {status === "paying" && (
          <Progress words="Paying. Nothing counts until all of it is done." percent={progress} />
        )}
        {ownAnd("faulty") && (
          <>
            <Banner tone="bad">
              Nothing has been paid. Mend what is listed, and upload the file again.
            </Banner>
            <ProblemList
              problems={problems}
              count={findings?.problems ?? problems.length}
              allAt={`/batches/${id}/problems.csv`}
            />
          </>
        )}
        {ownAnd("asking") && <QuestionsCard findings={findings} />}
        {ownAnd("ready") &&
          findings?.warnings.map((warning) => (
            <Banner key={warning} tone="caution">
              {warning}
            </Banner>
          ))}
        {status !== "checking" && <BatchSummary {...view} />}
        {ownAnd("ready") && <PayForm {...view} />}
        {ownAnd("faulty") && (
          <SideAction intent="recheck" label="Check again">
            If the file is right, and money has come in or a status has changed since.
          </SideAction>
        )}
        {ownAnd("faulty", "asking", "ready") && (
          <SideAction intent="discard" label="Discard batch">
            Discarding deletes the file, and pays nothing.
          </SideAction>
        )}
      </div>
    </Page>
  );
}
