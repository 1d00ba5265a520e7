import { permitsFrom } from "../caller/people.server";
import type { Bank } from "../model/bank";
import { asSeenBy } from "../model/bank";
import type { Chain, Link, Wanted } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { NotFound } from "../model/problems";
import type { Find, Place } from "./find-records.server";

export function wantedBy(operation: Rules, input: Record<string, unknown>): Wanted[] {
  return operation.references.flatMap((reference) => {
    const id = input[reference.field];
    return typeof id === "string"
      ? [{ id, ...reference, activity: reference.activityBy?.(input) ?? reference.activity }]
      : [];
  });
}

/** Resolves each id in the input to its chain. All of them, other parties aside, lie in one bank. */
export async function resolveChains(
  find: Find,
  operation: Rules,
  input: Record<string, unknown>,
  actor: Person | null,
  bankIds = banksOf(actor),
): Promise<Chain[]> {
  const wanted = wantedBy(operation, input);
  const locksAlso = operation.locksAlso?.(input);
  const places = await find(wanted, { bankIds, lock: !operation.reads, locksAlso });

  const chains = wanted.flatMap((reference) => {
    const own = places.filter(({ field }) => field === reference.field);
    // An unknown payee is a typing slip, which the operation reports once the permit is checked.
    if (reference.relation !== "outside" && own.every(({ outside }) => outside))
      throw new NotFound(reference.field);
    const chosen = own[0]?.anyBranch ? [bestPlace(own, operation, actor)] : own;
    return chosen.flatMap((place) =>
      place ? chainOf(reference, { ...place, bank: asSeenBy(place.bank, actor) }) : [],
    );
  });

  const inside = chains.filter(({ relation }) => relation !== "outside");
  // A view never leaves the viewer's bank, not even for one in the directory.
  const bankId = (actor?.viewer?.bank ?? inside[0]?.bank)?.id;
  const stray = inside.find(({ bank }) => bank.id !== bankId);
  if (stray) throw new NotFound(stray.reference?.field);

  const actsOnBank =
    operation.kind === "record" && !chains.some(({ relation }) => relation === "subject");
  if (!actsOnBank || !actor?.bank) return chains;
  const bank = asSeenBy(actor.bank, actor);
  return [{ reference: null, relation: "subject", bank, links: [bankLink(bank)] }, ...chains];
}

/** Looking no further than these means that nobody can lock, or time, a stranger's records. */
export function banksOf(actor: Person | null): string[] {
  if (actor?.bank) return [actor.bank.id];
  return [...new Set(actor?.permits.flatMap(({ bankId }) => bankId ?? []))];
}

/** Of the branches that a record lies under, the one through which the caller gets furthest. */
function bestPlace(
  places: Place[],
  { permission }: Rules,
  actor: Person | null,
): Place | undefined {
  const merit = ({ branchId, branchSuspended }: Place): number => {
    const held = actor?.permits.filter(({ entityId }) => entityId === branchId) ?? [];
    const permitted = permission && held.some((permit) => permit.implied.has(permission));
    return (permitted ? 4 : 0) + (held.length > 0 ? 2 : 0) + (branchSuspended ? 0 : 1);
  };
  return places.toSorted((one, other) => merit(other) - merit(one))[0];
}

/** The chain of an account that an operation has read for itself, such as a payee of a batch. */
export function chainOfPayee(
  place: Pick<Place, "accountId" | "status" | "branchId" | "branchSuspended" | "bank" | "ties">,
): Chain {
  const reference = { field: "", kind: "payee", relation: "outside", id: "" } as const;
  return chainOf(reference, {
    ...place,
    field: "",
    outside: true,
    anyBranch: false,
    activity: null,
    person: null,
    twoSignAboveMinor: null,
  });
}

function chainOf(reference: Wanted, place: Place): Chain {
  const { accountId, status, branchId, branchSuspended, bank } = place;
  const relation = place.outside ? "outside" : reference.relation;
  const links: Link[] = [];
  if (accountId)
    links.push({ type: "account", id: accountId, suspension: status === "active" ? null : status });
  if (branchId && relation !== "mention")
    links.push({ type: "branch", id: branchId, suspension: branchSuspended ? "suspended" : null });
  links.push(bankLink(bank));
  const person = place.person
    ? { ...place.person, permits: permitsFrom(place.person.holdings) }
    : undefined;
  return {
    reference,
    relation,
    activity: reference.activity ?? place.activity ?? undefined,
    bank,
    links,
    person,
    ties: place.ties ?? undefined,
    twoSignAboveMinor: place.twoSignAboveMinor ?? undefined,
  };
}

function bankLink(bank: Bank): Link {
  return { type: "bank", id: bank.id, suspension: bank.suspended ? "suspended" : null };
}
