import type { Caller } from "./caller.server";
import type { Chain } from "./chains.server";
import type { Rules } from "./operation.server";
import { Forbidden, NotFound, type Problem } from "./problems";
import { implies, type Permission } from "./roles";

/** A permission, held on an entity. It covers everything under that entity. */
export interface Permit {
  permission: string;
  bankId: string | null;
  entityId: string | null;
}

function permitsOn(caller: Caller, chain: Chain): Permit[] {
  return caller.permits.filter((permit) => chain.links.some((link) => link.id === permit.entityId));
}

/** The permit that gives the caller this permission over the chain's record, if any does. */
export function permitFor(
  caller: Caller,
  permission: Permission,
  chain: Chain,
): Permit | undefined {
  return permitsOn(caller, chain).find((permit) => implies(permit.permission, permission));
}

export function holdsAnywhere(caller: Caller, permission: Permission): boolean {
  return caller.permits.some((permit) => implies(permit.permission, permission));
}

export function checkPermit(operation: Rules, caller: Caller | null, chains: Chain[]): void {
  if (operation.skip.permit) return;
  const { permission } = operation;
  if (!caller || !permission) throw notPermitted();

  const subjects = chains.filter(({ relation }) => relation === "subject");
  if (subjects.length === 0) {
    // A list's scope is wherever the permission is held, and the directory is open to any holder.
    const needsNoRecord =
      operation.kind === "list" || chains.some(({ relation }) => relation === "listed");
    if (needsNoRecord && holdsAnywhere(caller, permission)) return;
    throw notPermitted();
  }

  // An entry has a chain for each of its accounts. One in reach shows it, and all must be permitted.
  for (const { reference } of subjects) {
    const own = subjects.filter((chain) => chain.reference === reference);
    if (!own.some((chain) => isInReach(caller, chain))) throw new NotFound(reference?.field);
  }
  if (!subjects.every((chain) => permitFor(caller, permission, chain))) throw notPermitted();
}

/** Whether the caller may know that the record exists. Staff know what their whole bank shares. */
function isInReach(caller: Caller, chain: Chain): boolean {
  const sharedByOwnBank = chain.links.length === 1 && chain.bank.id === caller.bank?.id;
  return sharedByOwnBank || permitsOn(caller, chain).length > 0;
}

export function notPermitted(): Problem {
  return new Forbidden("not-permitted", "Your role does not allow this.");
}
