import type { Chain, Link } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Forbidden, Refusal } from "../model/problems";
import type { Role } from "../model/roles";
import type { Activity, SuspensionReason, SuspensionRule } from "../model/suspension-rules";
import { rulesFor } from "../model/suspension-rules";
import { permitFor } from "./permits";
import { explainOtherParty, explainSuspension } from "./suspension-words";

export function checkSuspension(
  operation: Rules,
  actor: Person | null,
  chains: Chain[],
  input: Record<string, unknown>,
): void {
  for (const chain of chains) {
    const obstacle = obstacleTo(chain.activity ?? operation.activity(input), actor, chain);
    if (!obstacle) continue;
    if (chain.relation !== "outside") throw new Forbidden("suspended", obstacle);
    throw new Refusal(
      "other-party-suspended",
      explainOtherParty(chain.links),
      chain.reference?.field,
    );
  }
}

/** A suspended link, with the rule that lets an activity through it, if one does. */
export interface Passage {
  entity: Link["type"];
  reason: SuspensionReason;
  rule: SuspensionRule | undefined;
  liftedBy: Role | null;
}

export function passagesThrough(chain: Chain, activity: Activity, actor: Person | null): Passage[] {
  return chain.links.flatMap(({ type: entity, suspension: reason }) => {
    if (!reason) return [];
    const rules = rulesFor(entity, reason, chain.bank.statusRules);
    const rule = rules.find(
      ({ activity: allowed, role }) =>
        allowed === activity && (!role || (actor && permitFor(actor, role, chain))),
    );
    return {
      entity,
      reason,
      rule,
      liftedBy: rules.find((other) => other.activity === "change-status")?.role ?? null,
    };
  });
}

/** Why a suspension stops this activity and who can lift it, or null if none does. */
export function obstacleTo(activity: Activity, actor: Person | null, chain: Chain): string | null {
  // The outermost suspension is named, since lifting an inner one would not help.
  const barrier = passagesThrough(chain, activity, actor).findLast(({ rule }) => !rule);
  return barrier
    ? explainSuspension(barrier.entity, barrier.reason, activity, barrier.liftedBy)
    : null;
}
