import type { Database } from "~db/connection";
import type { Bank } from "./bank.server";
import type { Caller } from "./caller.server";
import { findRecords, type Place, type Wanted } from "./find-records.server";
import type { Rules } from "./operation.server";
import { NotFound } from "./problems";
import type { Relation } from "./references";
import { implies } from "./roles";
import type { Activity, SuspensionReason } from "./suspension-rules";

export interface Link {
  type: "account" | "branch" | "bank";
  id: string;
  /** Null unless this link is suspended. */
  suspension: SuspensionReason | null;
}

/** A record and all that it lies under, innermost first. */
export interface Chain {
  /** Null for the chain of an operation that names no record, and so acts on the bank itself. */
  reference: Wanted | null;
  relation: Relation;
  /** Set where the operation does something else to this record than to its others. */
  activity?: Activity | undefined;
  bank: Bank;
  links: Link[];
}

/** Resolves each id in the input to its chain. All of them, other parties aside, lie in one bank. */
export async function resolveChains(
  db: Database,
  operation: Rules,
  input: Record<string, unknown>,
  caller: Caller | null,
): Promise<Chain[]> {
  const wanted = operation.references.flatMap((reference) => {
    const id = input[reference.field];
    return typeof id === "string" ? [{ ...reference, id }] : [];
  });
  const places = await findRecords(db, wanted, banksOf(caller), !operation.reads);

  const chains = wanted.flatMap((reference) => {
    const own = places.filter(({ field }) => field === reference.field);
    // An unknown payee is a typing slip, which the operation reports once the permit is checked.
    if (reference.relation !== "outside" && own.every(({ outside }) => outside))
      throw new NotFound(reference.field);
    const chosen = own[0]?.anyBranch ? [bestPlace(own, operation, caller)] : own;
    return chosen.flatMap((place) => (place ? chainOf(reference, place) : []));
  });

  const inside = chains.filter(({ relation }) => relation !== "outside");
  const stray = inside.find(({ bank }) => bank.id !== inside[0]?.bank.id);
  if (stray) throw new NotFound(stray.reference?.field);

  const actsOnBank =
    operation.kind === "record" && !chains.some(({ relation }) => relation === "subject");
  if (!actsOnBank || !caller?.bank) return chains;
  return [
    { reference: null, relation: "subject", bank: caller.bank, links: [bankLink(caller.bank)] },
    ...chains,
  ];
}

/** The chain that an operation is chiefly about, and whose bank it runs in. */
export function mainChain(chains: Chain[]): Chain | undefined {
  return (
    chains.find(({ relation }) => relation === "subject") ??
    chains.find(({ relation }) => relation !== "outside")
  );
}

/** Looking no further than these means that nobody can lock, or time, a stranger's records. */
function banksOf(caller: Caller | null): string[] {
  if (caller?.bank) return [caller.bank.id];
  return [...new Set(caller?.permits.flatMap(({ bankId }) => bankId ?? []))];
}

/** Of the branches that a record lies under, the one through which the caller gets furthest. */
function bestPlace(
  places: Place[],
  { permission }: Rules,
  caller: Caller | null,
): Place | undefined {
  const merit = ({ branchId, branchSuspended }: Place): number => {
    const held = caller?.permits.filter(({ entityId }) => entityId === branchId) ?? [];
    const permitted = permission && held.some((permit) => implies(permit.permission, permission));
    return (permitted ? 4 : 0) + (held.length > 0 ? 2 : 0) + (branchSuspended ? 0 : 1);
  };
  return places.toSorted((one, other) => merit(other) - merit(one))[0];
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
  return {
    reference,
    relation,
    activity: reference.activity ?? place.activity ?? undefined,
    bank,
    links,
  };
}

function bankLink(bank: Bank): Link {
  return { type: "bank", id: bank.id, suspension: bank.suspended ? "suspended" : null };
}
