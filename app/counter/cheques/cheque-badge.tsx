import type { ReactElement } from "react";
import { Badge, type Tone } from "~/ui/badge";
import type { ChequeStatus } from "~db/vocabulary";

export const CHEQUE_LABELS: Record<ChequeStatus, string> = {
  received: "To deposit",
  deposited: "Deposited",
  cleared: "Cleared",
  returned: "Returned",
  cancelled: "Keyed in error",
};
const TONES: Record<ChequeStatus, Tone> = {
  received: "caution",
  deposited: "info",
  cleared: "good",
  returned: "bad",
  cancelled: "neutral",
};

export function ChequeBadge({ status }: { status: ChequeStatus }): ReactElement {
  return <Badge tone={TONES[status]}>{CHEQUE_LABELS[status]}</Badge>;
}
