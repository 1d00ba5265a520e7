import type { AccountStatus } from "~db/vocabulary";
import type { Role } from "./roles";

export type SuspensionReason = Exclude<AccountStatus, "active"> | "suspended";

/** The columns of the grid that an owner sees. */
export const GRID_ACTIVITIES = [
  "view",
  "money-in",
  "money-out",
  "upload-documents",
  "change-nominees",
] as const;
export type GridActivity = (typeof GRID_ACTIVITIES)[number];

/**
 * What an operation does to a record, as the rules see it. One that reads is a "view"; one that
 * writes and says nothing else is an "edit", which no rule lets through.
 */
export type Activity =
  | GridActivity
  | "review-documents"
  | "invite"
  /** Holds, returned cheques and the like, which any account that is open must bear. */
  | "serve"
  | "change-status"
  | "freeze"
  | "lift"
  | "upkeep"
  | "revoke-access"
  | "edit";

/** A row of the grid: what still works in a status, and the lowest role that may end it. */
export interface StatusRule {
  allows: GridActivity[];
  liftedBy: "staff" | "manager" | "owner" | null;
}

export const ADJUSTABLE_STATUSES = ["kyc-required", "dormant", "frozen"] as const;
export type AdjustedRules = Partial<Record<(typeof ADJUSTABLE_STATUSES)[number], StatusRule>>;

export const DEFAULT_GRID: Record<Exclude<AccountStatus, "active">, StatusRule> = {
  "pending-approval": { allows: ["view", "money-in", "upload-documents"], liftedBy: "manager" },
  "kyc-required": { allows: ["view", "money-in", "upload-documents"], liftedBy: "staff" },
  dormant: { allows: ["view", "money-in", "upload-documents"], liftedBy: "manager" },
  frozen: { allows: ["view", "money-in"], liftedBy: "owner" },
  closed: { allows: ["view"], liftedBy: null },
};

/** Lets one activity through one suspension: for anyone permitted, or for one role and those above. */
export interface SuspensionRule {
  entity: "account" | "branch" | "bank";
  reason: SuspensionReason;
  activity: Activity;
  role: Role | null;
}

/** The rules that match one suspension. It stops everything that they do not list. */
export function rulesFor(
  entity: SuspensionRule["entity"],
  reason: SuspensionReason,
  adjusted: AdjustedRules = {},
): SuspensionRule[] {
  const allow = (activities: Activity[], role: Role | null = null): SuspensionRule[] =>
    activities.map((activity) => ({ entity, reason, activity, role }));

  if (reason === "suspended") {
    return [
      ...allow(["view", "revoke-access", "freeze", "upkeep"]),
      ...(entity === "branch" ? allow(["lift"], "owner") : []),
    ];
  }

  const { allows, liftedBy } = { ...DEFAULT_GRID, ...adjusted }[reason];
  // Staff can always view, or nobody could reach the page that lifts the status.
  const rules = [...allow([...allows, "revoke-access"]), ...allow(["view"], "staff")];
  if (!liftedBy) return rules;

  const alreadyHeld = reason === "frozen" || reason === "pending-approval";
  return [
    ...rules,
    ...allow(["invite", "review-documents", "serve"]),
    ...allow(["change-status"], liftedBy),
    ...allow(["freeze"], alreadyHeld ? liftedBy : null),
  ];
}
