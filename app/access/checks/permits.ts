import type { Chain } from "../model/chain";
import type { Offer } from "../model/context";
import type { Rules } from "../model/operation";
import type { Permit, Person } from "../model/person";
import { Forbidden, NotFound, type Problem } from "../model/problems";
import type { Permission } from "../model/roles";
import { impliedBy } from "../model/roles";
import { permitOverPerson } from "./seniority";

function permitsOn(person: Person, { links }: Pick<Chain, "links">): Permit[] {
  return person.permits.filter((permit) => links.some((link) => link.id === permit.entityId));
}

/** What a viewer must hold to be shown a permission. No member of staff has a holder's own. */
export function neededToView(permission: Permission): Permission {
  return impliedBy("owner").has(permission) || permission === "site.find-home"
    ? permission
    : "account.view";
}

/** The permit that gives a person this permission over the chain's record, if any does. */
export function permitFor(
  person: Person,
  permission: Permission,
  chain: Chain,
): Permit | undefined {
  if (person.viewer && !permitFor(person.viewer, neededToView(permission), chain)) return undefined;
  if (chain.person) return permitOverPerson(person, permission, chain.person, chain.bank.id);
  return permitsOn(person, chain).find(({ implied }) => implied.has(permission));
}

export function mayView(person: Person | null, account: Chain): boolean {
  return person !== null && permitFor(person, "account.view", account) !== undefined;
}

export function holdsAnywhere(person: Person, permission: Permission): boolean {
  if (person.viewer && !holdsAnywhere(person.viewer, neededToView(permission))) return false;
  return person.permits.some(({ implied }) => implied.has(permission));
}

export function checkPermit(operation: Rules, actor: Person | null, chains: Chain[]): void {
  if (operation.skip.permit) return;
  const { permission } = operation;
  if (!actor || !permission) throw notPermitted();

  const subjects = chains.filter(({ relation }) => relation === "subject");
  if (subjects.length === 0) {
    // A list's scope is wherever the permission is held, and the directory is open to any holder.
    const needsNoRecord =
      operation.kind !== "record" || chains.some(({ relation }) => relation === "listed");
    if (needsNoRecord && holdsAnywhere(actor, permission)) return;
    throw notPermitted();
  }

  // An entry has a chain for each of its accounts. One in reach shows it, and all must be permitted.
  for (const { reference } of subjects) {
    const own = subjects.filter((chain) => chain.reference === reference);
    if (!own.some((chain) => isInReach(actor, chain))) throw new NotFound(reference?.field);
  }
  if (!subjects.every((chain) => permitFor(actor, permission, chain))) throw notPermitted();
}

/** Whether a person may know that the record exists. Staff know what their whole bank shares. */
function isInReach(person: Person, chain: Chain): boolean {
  if (person.viewer && !isInReach(person.viewer, chain)) return false;
  const sharedByOwnBank = chain.links.length === 1 && chain.bank.id === person.bank?.id;
  return sharedByOwnBank || permitsOn(person, chain).length > 0;
}

export function notPermitted(): Problem {
  return new Forbidden("not-permitted", "Your role does not allow this.");
}

/** Throws what the pipeline would, for a second thing that an operation does only sometimes. */
export function demand(offer: Offer): void {
  if (!offer) throw notPermitted();
  if (offer.barredBy) throw new Forbidden("suspended", offer.barredBy);
}
