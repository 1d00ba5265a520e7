import type { ReactElement } from "react";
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

export function StatusBadge({ status }: { status: AccountStatus }): ReactElement {
  return <Badge tone={TONES[status]}>{STATUSES[status].label}</Badge>;
}
