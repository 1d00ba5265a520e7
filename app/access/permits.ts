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

  const subjects = chains.filter(({ reference }) => reference?.needsPermit ?? true);
  if (subjects.length === 0) {
    // A list needs no one record: its scope is whatever the caller holds the permission on.
    if (operation.kind === "list" && holdsAnywhere(caller, permission)) return;
    throw notPermitted();
  }

  const stranger = subjects.find((chain) => !isInReach(caller, chain));
  if (stranger) throw new NotFound(stranger.reference?.field);
  if (!subjects.every((chain) => permitFor(caller, permission, chain))) throw notPermitted();
}

/** Whether the caller may know that the record exists. Staff know what their whole bank shares. */
function isInReach(caller: Caller, chain: Chain): boolean {
  const sharedByOwnBank = chain.links.length === 1 && chain.bank.id === caller.bank?.id;
  return sharedByOwnBank || permitsOn(caller, chain).length > 0;
}

function notPermitted(): Problem {
  return new Forbidden("not-permitted", "Your role does not allow this.");
}
