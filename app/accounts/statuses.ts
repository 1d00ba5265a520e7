import type { Tone } from "~/ui/badge";
import type { AccountStatus } from "~db/vocabulary";

/** How each status is shown. What it allows is decided by the suspension rules. */
export const STATUSES: Record<AccountStatus, { label: string; tone: Tone; meaning: string }> = {
  active: { label: "Active", tone: "good", meaning: "The account can be used as usual." },
  "pending-approval": {
    label: "Pending approval",
    tone: "info",
    meaning: "A manager has yet to approve the account.",
  },
  "kyc-required": {
    label: "KYC required",
    tone: "caution",
    meaning: "Identity documents are needed before money can leave.",
  },
  dormant: {
    label: "Dormant",
    tone: "neutral",
    meaning: "No money can leave until a manager makes it active again.",
  },
  frozen: {
    label: "Frozen",
    tone: "bad",
    meaning: "No money can leave until the bank's owner lifts the freeze.",
  },
  closed: {
    label: "Closed",
    tone: "neutral",
    meaning: "It can still be viewed, and cannot be used or reopened.",
  },
};
