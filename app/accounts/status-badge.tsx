import type { ReactElement } from "react";
import type { LoanMark } from "~/customers/loan-marks.server";
import { Badge, type Tone } from "~/ui/badge";
import { STATUSES } from "~/values/account-statuses";
import type { AccountStatus } from "~db/vocabulary";

const TONES: Record<AccountStatus, Tone> = {
  active: "good",
  "pending-approval": "info",
  "kyc-required": "caution",
  dormant: "neutral",
  frozen: "bad",
  closed: "neutral",
};

interface Props {
  status: AccountStatus;
  loan?: LoanMark | null | undefined;
  /** Says nothing where all is well. */
  quiet?: boolean;
}

function loanBadge({ stage, daysPastDue }: LoanMark): [Tone, string] | null {
  if (stage === "written-off") return ["bad", "Written off"];
  if (stage === "offered") return ["info", "Offered"];
  if (stage === "accepted") return ["info", "To be paid out"];
  return daysPastDue > 0 ? ["bad", `${daysPastDue} day${daysPastDue === 1 ? "" : "s"} late`] : null;
}

/** How a loan stands takes the place of Active and Pending approval, and joins any other status. */
export function StatusBadge({ status, loan, quiet }: Props): ReactElement {
  const own = loan && loanBadge(loan);
  const isImplied = status === "active" ? own || quiet : status === "pending-approval" && own;
  return (
    <span className="inline-flex flex-wrap gap-1">
      {!isImplied && <Badge tone={TONES[status]}>{STATUSES[status].label}</Badge>}
      {own && <Badge tone={own[0]}>{own[1]}</Badge>}
      {loan?.rescheduled && <Badge tone="caution">Rescheduled</Badge>}
    </span>
  );
}
