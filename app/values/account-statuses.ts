import type { AccountStatus } from "~db/vocabulary";

/** How each status is shown. What it allows is decided by the suspension rules. */
export const STATUSES: Record<AccountStatus, { label: string; meaning: string }> = {
  active: { label: "Active", meaning: "The account can be used as usual." },
  "pending-approval": {
    label: "Pending approval",
    meaning: "A manager has yet to approve the account.",
  },
  "kyc-required": {
    label: "KYC required",
    meaning: "Identity documents are needed before money can leave.",
  },
  dormant: {
    label: "Dormant",
    meaning: "No money can leave until a manager makes it active again.",
  },
  frozen: {
    label: "Frozen",
    meaning: "No money can leave until the bank's owner lifts the freeze.",
  },
  closed: {
    label: "Closed",
    meaning: "It can still be viewed, and cannot be used or reopened.",
  },
};
