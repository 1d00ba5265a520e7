import type { Caller } from "./caller.server";
import type { Chain, Link } from "./chains.server";
import type { Rules } from "./operation.server";
import { permitFor } from "./permits";
import { Forbidden, Refusal } from "./problems";
import { type Activity, DEFAULT_RULES, type SuspensionRule } from "./suspension-rules";
import { explainOtherParty, explainSuspension } from "./suspension-words";

export function checkSuspension(
  operation: Rules,
  caller: Caller | null,
  chains: Chain[],
  input: Record<string, unknown>,
): void {
  for (const chain of chains) {
    const activity = chain.activity ?? operation.activity(input);
    const obstacle = obstacleTo(activity, caller, chain);
    if (!obstacle) continue;
    if (chain.relation !== "outside") throw new Forbidden("suspended", obstacle);
    throw new Refusal(
      "other-party-suspended",
      explainOtherParty(chain.links),
      chain.reference?.field,
    );
  }
}

/** Why a suspension stops this activity and who can lift it, or null if none does. */
export function obstacleTo(activity: Activity, caller: Caller | null, chain: Chain): string | null {
  const isLetThrough = (link: Link): boolean =>
    rulesFor(link, activity).some(
      ({ role }) => !role || (caller && permitFor(caller, role, chain)),
    );

  // The outermost suspension is named, since lifting an inner one would not help.
  const barrier = chain.links.findLast((link) => link.suspension && !isLetThrough(link));
  if (!barrier?.suspension) return null;
  const lifter = rulesFor(barrier, "change-status")[0]?.role ?? null;
  return explainSuspension(barrier.type, barrier.suspension, activity, lifter);
}

function rulesFor({ type, suspension }: Link, activity: Activity): SuspensionRule[] {
  return DEFAULT_RULES.filter(
    (rule) => rule.entity === type && rule.reason === suspension && rule.activity === activity,
  );
}
