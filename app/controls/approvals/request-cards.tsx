import type { ReactElement } from "react";
import type { Review } from "~/access/model/review";
import { Banner } from "~/ui/banner";
import { Card, Facts, Figure } from "~/ui/card";
import { DecisionCard } from "~/ui/decision-card";
import { SideAction } from "~/ui/form-card";
import { Moment } from "~/ui/values";
import type { ApprovalStatus } from "~db/vocabulary";
import { ApprovalBadge } from "./approval-badge";

interface Props {
  review: Pick<Review, "title" | "figure" | "facts" | "warnings">;
  reason: string | null;
  status: ApprovalStatus;
  requester: string | null;
  requestedAt: string;
  decider: string | null;
  note: string | null;
  bank: { locale: string; timeZone: string };
  mayDecide: boolean;
  mayWithdraw: boolean;
}

/** A request that waits for a second person, and what its reader may do about it. */
export function RequestCards({ review, mayDecide, mayWithdraw, ...request }: Props): ReactElement {
  return (
    <>
      <Card title={review.title} action={<ApprovalBadge status={request.status} />}>
        {review.figure && (
          <div className="mb-5 border-b pb-5">
            <Figure label={review.figure[0]}>{review.figure[1]}</Figure>
          </div>
        )}
        <Facts
          facts={[
            ...review.facts,
            ["Why it waits", request.reason],
            ["Asked by", request.requester],
            ["Asked on", <Moment key="at" at={request.requestedAt} {...request.bank} />],
            ["Decided by", request.decider],
            ["Note", request.note],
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
    </>
  );
}
