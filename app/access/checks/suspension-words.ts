import type { Link } from "../model/chain";
import type { Role } from "../model/roles";
import type { Activity, SuspensionReason, SuspensionRule } from "../model/suspension-rules";

const STATE: Record<SuspensionReason, string> = {
  "pending-approval": "is waiting for approval",
  "kyc-required": "needs identity documents",
  dormant: "is dormant",
  frozen: "is frozen",
  closed: "is closed",
  suspended: "is suspended",
};

const CONSEQUENCE: Partial<Record<Activity, string>> = {
  view: ", so only the bank's staff can view it",
  "money-in": ", so no money can be paid in",
  "money-out": ", so no money can leave it",
  "upload-documents": ", so it takes no documents",
  "change-nominees": ", so no nominee can be added",
};

const WHO: Partial<Record<Role, string>> = {
  staff: "Branch staff",
  manager: "Only a manager or the bank's owner",
  owner: "Only the bank's owner",
};

export function explainSuspension(
  entity: SuspensionRule["entity"],
  reason: SuspensionReason,
  activity: Activity,
  lifter: Role | null,
): string {
  if (entity !== "account") {
    const who = entity === "branch" ? WHO.owner : "Only the platform's operator";
    return `This ${entity} ${STATE[reason]}, so everything in it is view-only. ${who} can lift that.`;
  }
  const remedy = lifter ? `${WHO[lifter]} can change its status.` : "It cannot be reopened.";
  return `This account ${STATE[reason]}${CONSEQUENCE[activity] ?? ""}. ${remedy}`;
}

/** Tells no more of a stranger's account than the sender needs to know. */
export function explainOtherParty([innermost]: Link[]): string {
  if (innermost?.type !== "account") return "The other bank cannot act at present.";
  return innermost.suspension === "closed"
    ? "The receiving account is closed."
    : "The receiving account cannot take money at present.";
}
