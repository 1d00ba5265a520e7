import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { ApprovalBadge } from "~/controls/approvals/approval-badge";
import { viewApproval } from "~/controls/approvals/approvals.server";
import { decideApproval, withdrawApproval } from "~/controls/approvals/decide-approval.server";
import { Banner } from "~/ui/banner";
import { ButtonLink } from "~/ui/button";
import { Card, Facts, Figure } from "~/ui/card";
import { DecisionCard } from "~/ui/decision-card";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Request for approval");
export const loader = page(viewApproval);
export const action = forms({
  "": intent(decideApproval, {
    toast: ({ approved }) => (approved ? "Approved and carried out" : "Request declined"),
  }),
  withdraw: intent(withdrawApproval, { toast: "Request withdrawn" }),
});

export default function ApprovalPage(): ReactElement {
  const {
    review,
    reason,
    status,
    requester,
    requestedAt,
    decider,
    note,
    bank,
    outcomeAt,
    mayDecide,
    mayWithdraw,
    needsWholeBank,
  } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Request for approval"
      trail={[["Approvals", "/approvals"]]}
      actions={outcomeAt && <ButtonLink to={outcomeAt}>See the result</ButtonLink>}
    >
      {mayWithdraw && (
        <Banner tone="caution">
          Nothing has moved yet. It will once a second person approves, and you will be mailed.
          {needsWholeBank &&
            " It belongs to no branch, so it needs another owner, or somebody granted “Approve large postings” on the whole bank."}
        </Banner>
      )}
      <Card title={review.title} action={<ApprovalBadge status={status} />}>
        {review.figure && (
          <div className="mb-5 border-b pb-5">
            <Figure label={review.figure[0]}>{review.figure[1]}</Figure>
          </div>
        )}
        <Facts
          facts={[
            ...review.facts,
            ["Why it waits", reason],
            ["Asked by", requester],
            ["Asked on", <Moment key="at" at={requestedAt} {...bank} />],
            ["Decided by", decider],
            ["Note", note],
          ]}
        />
      </Card>
      {mayDecide &&
        review.warnings?.map((warning) => (
          <Banner key={warning} tone="caution">
            {warning}
          </Banner>
        ))}
      {mayDecide && (
        <DecisionCard
          name="note"
          label="Note"
          hint="Needed to decline. Approving carries it out at once."
        />
      )}
      {mayWithdraw && (
        <SideAction intent="withdraw" label="Withdraw request">
          If it is no longer wanted.
        </SideAction>
      )}
    </Page>
  );
}
