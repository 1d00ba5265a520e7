import type { ReactElement } from "react";
import type { Tone } from "~/ui/badge";
import { Badge } from "~/ui/badge";
import type { ApprovalStatus } from "~db/vocabulary";

export const APPROVAL_STATUSES: Record<ApprovalStatus, { label: string; tone: Tone }> = {
  waiting: { label: "Waiting", tone: "caution" },
  approved: { label: "Approved", tone: "good" },
  declined: { label: "Declined", tone: "bad" },
  withdrawn: { label: "Withdrawn", tone: "neutral" },
};

export function ApprovalBadge({ status }: { status: ApprovalStatus }): ReactElement {
  return <Badge tone={APPROVAL_STATUSES[status].tone}>{APPROVAL_STATUSES[status].label}</Badge>;
}
