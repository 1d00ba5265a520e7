import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import type { Database } from "~db/connection";
import type { AccountStatus } from "~db/vocabulary";
import { type Bank, bankAsJson } from "./bank.server";
import type { Caller } from "./caller.server";
import type { Rules } from "./operation.server";
import { NotFound } from "./problems";
import { placements } from "./records.server";
import type { Reference } from "./references";
import type { SuspensionReason } from "./suspension-rules";

export interface Link {
  type: "account" | "branch" | "bank";
  id: string;
  /** Null unless this link is suspended. */
  suspension: SuspensionReason | null;
}

/** A record and all that it lies under, innermost first. */
export interface Chain {
  /** Null for the chain of an operation that names no record, and so acts on the bank itself. */
  reference: (Reference & { id: string }) | null;
  bank: Bank;
  links: Link[];
}

interface Row {
  kind: string;
  id: string;
  accountId: string | null;
  status: AccountStatus | null;
  branchId: string | null;
  branchSuspended: boolean;
  bank: Bank;
}

const uuid = z.uuid();

/** Resolves every reference in one query. For a write, the records stay locked until it commits. */
export async function resolveChains(
  db: Database,
  operation: Rules,
  input: Record<string, unknown>,
  caller: Caller | null,
): Promise<Chain[]> {
  const given = operation.references.flatMap((reference) => {
    const id = input[reference.field];
    return typeof id === "string" ? [{ ...reference, id }] : [];
  });
  const wellFormed = given.filter(({ id }) => uuid.safeParse(id).success);
  const rows = await findRecords(db, wellFormed, banksOf(caller), !operation.reads);

  const chains = given.map((reference): Chain => {
    const row = rows.find(({ kind, id }) => kind === reference.kind && id === reference.id);
    if (!row || row.bank.id !== rows[0]?.bank.id) throw new NotFound(reference.field);
    return { reference, bank: row.bank, links: linksOf(row) };
  });

  const actsOnBank = operation.kind === "record" && !given.some(({ needsPermit }) => needsPermit);
  if (!actsOnBank || !caller?.bank) return chains;
  return [{ reference: null, bank: caller.bank, links: [bankLink(caller.bank)] }, ...chains];
}

/** Looking no further than these means that nobody can lock, or time, a stranger's records. */
function banksOf(caller: Caller | null): string[] {
  if (caller?.bank) return [caller.bank.id];
  return [...new Set(caller?.permits.flatMap(({ bankId }) => bankId ?? []))];
}

async function findRecords(
  db: Database,
  wanted: { kind: string; id: string }[],
  bankIds: string[],
  lock: boolean,
): Promise<Row[]> {
  const selects = placements.flatMap(([kind, place]): RawBuilder<unknown>[] => {
    const ids = wanted.filter((record) => record.kind === kind).map(({ id }) => id);
    if (ids.length === 0) return [];
    // An account is read by the statement that locks it, which sees a change that it waited for.
    const status = place.table === "accounts" ? "status" : "null";
    return [
      sql`select * from (
        select ${sql.lit(kind)}::text as kind, id, bank_id, ${sql.raw(status)}::text as status,
               ${sql.raw(place.branch ?? "null")}::uuid as branch_id,
               ${sql.raw(place.account ?? "null")}::uuid as account_id
        from ${sql.table(place.table)}
        where id = any (${ids}) and bank_id = any (${bankIds}) and ${sql.raw(place.where ?? "true")}
        order by id ${lock ? sql`for no key update` : sql``}) as locked`,
    ];
  });
  if (selects.length === 0) return [];

  const { rows } = await sql<Row>`
    select r.kind, r.id, r.account_id, coalesce(r.status, a.status) as status,
           br.id as branch_id, br.suspended_at is not null as branch_suspended,
           ${bankAsJson("r.bankId")} as bank
    from (${sql.join(selects, sql` union all `)}) as r
    left join accounts a on a.id = r.account_id
    left join branches br on br.id = coalesce(r.branch_id, a.branch_id)`.execute(db);
  return rows;
}

function linksOf({ accountId, status, branchId, branchSuspended, bank }: Row): Link[] {
  const links: Link[] = [];
  if (accountId) {
    links.push({ type: "account", id: accountId, suspension: status === "active" ? null : status });
  }
  if (branchId) {
    links.push({ type: "branch", id: branchId, suspension: branchSuspended ? "suspended" : null });
  }
  return [...links, bankLink(bank)];
}

function bankLink(bank: Bank): Link {
  return { type: "bank", id: bank.id, suspension: bank.suspended ? "suspended" : null };
}
