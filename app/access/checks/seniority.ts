import type { Colleague, Permit, Person } from "../model/person";
import type { Permission } from "../model/roles";
import { isPermission } from "../model/roles";

// These could hand a person's powers to whoever uses them. The others only take away, or look.
const COULD_TAKE_OVER: Permission[] = [
  "staff.reactivate",
  "staff.send-reset",
  "staff.reset-factor",
  "staff.view-as",
];

/** Whether a person holds everything that a permit gives, on its entity or above it. */
export function covers(
  person: Pick<Person, "permits">,
  permit: Pick<Permit, "implied" | "bankId" | "branchId" | "entityId">,
): boolean {
  const above = person.permits.filter(
    ({ entityId }) =>
      entityId !== null && [permit.entityId, permit.branchId, permit.bankId].includes(entityId),
  );
  // A bank's own role is only a name for what it includes.
  return [...permit.implied]
    .filter(isPermission)
    .every((name) => above.some(({ implied }) => implied.has(name)));
}

/** An owner administers everyone. Anyone else administers those under them, and never upwards. */
export function permitOverPerson(
  person: Person,
  permission: Permission,
  colleague: Colleague,
  bankId: string,
): Permit | undefined {
  const held = person.permits.filter(({ implied }) => implied.has(permission));
  const overBank = held.find(({ entityId }) => entityId === bankId);
  if (overBank?.implied.has("owner") || (overBank && permission === "staff.view")) return overBank;

  if (
    !colleague.superiors.includes(person.id) ||
    colleague.permits.some(({ implied }) => implied.has("owner"))
  )
    return undefined;
  const outranked =
    COULD_TAKE_OVER.includes(permission) &&
    !colleague.permits.every((permit) => covers(person, permit));
  return outranked ? undefined : held[0];
}
