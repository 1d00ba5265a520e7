import type { AccountStatus } from "~db/vocabulary";
import type { Role } from "./roles";

export type SuspensionReason = Exclude<AccountStatus, "active"> | "suspended";

/**
 * What an operation does to a record, as the rules see it. One that reads is a "view"; one that
 * writes and says nothing else is an "edit", which no rule lets through.
 */
export type Activity =
  | "view"
  | "money-in"
  | "money-out"
  | "upload-documents"
  | "review-documents"
  | "change-nominees"
  | "change-status"
  | "freeze"
  | "revoke-access"
  | "invite"
  | "edit";

/** Lets one activity through one suspension: for anyone permitted, or for one role and those above. */
export interface SuspensionRule {
  entity: "account" | "branch" | "bank";
  reason: SuspensionReason;
  activity: Activity;
  role: Role | null;
}

function allow(
  entity: SuspensionRule["entity"],
  reason: SuspensionReason,
  activities: Activity[],
  role: Role | null = null,
): SuspensionRule[] {
  return activities.map((activity) => ({ entity, reason, activity, role }));
}

const ALWAYS: Activity[] = ["view", "revoke-access"];
const WHILE_OPEN: Activity[] = [...ALWAYS, "money-in", "invite", "review-documents"];

/** A suspension stops everything that is not listed here. */
export const DEFAULT_RULES: readonly SuspensionRule[] = [
  ...allow("account", "pending-approval", [...WHILE_OPEN, "upload-documents"]),
  ...allow("account", "pending-approval", ["change-status", "freeze"], "manager"),

  ...allow("account", "kyc-required", [...WHILE_OPEN, "upload-documents", "freeze"]),
  ...allow("account", "kyc-required", ["change-status"], "staff"),

  ...allow("account", "dormant", [...WHILE_OPEN, "upload-documents", "freeze"]),
  ...allow("account", "dormant", ["change-status"], "manager"),

  ...allow("account", "frozen", WHILE_OPEN),
  ...allow("account", "frozen", ["change-status", "freeze"], "owner"),

  ...allow("account", "closed", ALWAYS),

  ...allow("branch", "suspended", [...ALWAYS, "freeze"]),
  ...allow("bank", "suspended", [...ALWAYS, "freeze"]),
];
