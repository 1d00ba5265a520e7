import { type RawBuilder, sql } from "kysely";
import type { Database } from "~db/connection";
import { prepared, type Slots } from "~db/prepared";
import type { AccountStatus } from "~db/vocabulary";
import { bankAsJson } from "../caller/bank.server";
import { holdingsAsJson } from "../caller/people.server";
import type { Bank } from "../model/bank";
import type { Reference, Ties, Wanted } from "../model/chain";
import type { Holdings } from "../model/person";
import { type Placement, RECORDS, type RecordKind } from "../model/records.server";
import type { Activity } from "../model/suspension-rules";
import { isUuid } from "../model/uuid";
import { lockStaffOf } from "./staff-lock.server";

/** One place in which a wanted record lies. */
export interface Place {
  field: string;
  outside: boolean;
  anyBranch: boolean;
  activity: Activity | null;
  accountId: string | null;
  status: AccountStatus | null;
  branchId: string | null;
  branchSuspended: boolean;
  bank: Bank;
  person: { id: string; superiors: string[]; holdings: Holdings } | null;
  ties: Ties | null;
}

const BY_NUMBER: RecordKind[] = ["payee", "account-number"];
const ABOUT_STAFF: RecordKind[] = ["staff", "staff-role", "role"];

/** Finds every wanted record in one query. With `lock`, they stay locked until the commit. */
export async function findRecords(
  db: Database,
  wanted: Wanted[],
  bankIds: string[],
  lock: boolean,
): Promise<Place[]> {
  const kinds = Object.keys(RECORDS);
  const records = wanted
    .filter(({ kind, id }) => BY_NUMBER.includes(kind) || isUuid(id))
    .toSorted(
      (one, other) =>
        kinds.indexOf(one.kind) - kinds.indexOf(other.kind) || one.id.localeCompare(other.id),
    );
  if (records.length === 0) return [];

  if (lock && wanted.some(({ kind }) => ABOUT_STAFF.includes(kind)))
    for (const bankId of bankIds.toSorted()) await lockStaffOf(db, bankId);

  const shape = [lock, ...records.flatMap(({ kind, relation }) => [kind, relation])].join();
  const find = finders.get(shape) ?? finderOf(records, lock);
  finders.set(shape, find);
  return find(db, {
    ids: records.map(({ id }) => id),
    fields: records.map(({ field }) => field),
    bankIds,
  });
}

interface Asking {
  ids: string[];
  fields: string[];
  bankIds: string[];
}

type Finder = (db: Database, asking: Asking) => Promise<Place[]>;

/** One for each combination of references that the operations have. */
const finders = new Map<string, Finder>();

function finderOf(references: Reference[], lock: boolean): Finder {
  return prepared((_db, { ids, fields, bankIds }: Slots<Asking>) => {
    const selects = references.flatMap((reference, index) => {
      const type = sql.raw(BY_NUMBER.includes(reference.kind) ? "text" : "uuid");
      const id = sql`(${ids}::text[])[${sql.lit(index + 1)}]::${type}`;
      const field = sql`(${fields}::text[])[${sql.lit(index + 1)}]`;
      return RECORDS[reference.kind].map((place) =>
        select({ ...reference, field }, place, id, bankIds, lock),
      );
    });
    // Accounts are locked in id order, so that opposing transfers cannot deadlock. Their status is
    // read by the statement that locks them, which sees any change that it had to wait for.
    return sql<Place>`
      with found as materialized (${sql.join(selects, sql` union all `)}),
      held as materialized (
        select id, branch_id, customer_id, status from accounts
        where id = any (array(select account_id from found))
        order by id ${lock ? sql`for no key update` : sql``})
      select field, person, outside, any_branch, activity, account_id, held.status,
             branches.id as branch_id, branches.suspended_at is not null as branch_suspended,
             ${bankAsJson("found.bankId")} as bank,
             ${tiesAsJson(sql`coalesce(found.customer_id, held.customer_id)`)} as ties
      from found
      left join lateral (select * from held where id = found.account_id limit 1) as held on true
      left join lateral (
        select id, suspended_at from branches
        where id = coalesce(found.branch_id, held.branch_id) limit 1) as branches on true`;
  });
}

function select(
  { field, relation }: Pick<Reference, "relation"> & { field: RawBuilder<unknown> },
  place: Placement,
  id: RawBuilder<unknown>,
  bankIds: RawBuilder<string[]>,
  lock: boolean,
): RawBuilder<unknown> {
  const bank = sql.raw(place.bank ?? "bank_id");
  const anyBank = relation === "listed" || relation === "outside" || place.outside;
  // "is true" hides the bank's indexes, so that the plan goes by the key whatever the bank's size.
  return sql`select * from (
    select ${field} as field, ${bank} as bank_id,
           ${sql.raw(place.branch ?? "null")}::uuid as branch_id,
           ${sql.raw(place.account ?? "null")}::uuid as account_id,
           ${sql.raw(place.customer ?? "null")}::uuid as customer_id,
           ${sql.raw(place.activity ?? "null")}::text as activity,
           ${place.person ? personAsJson(place.person) : sql`null::json`} as person,
           ${sql.lit(place.outside ?? false)} as outside,
           ${sql.lit(place.anyBranch ?? false)} as any_branch
    from ${sql.raw(place.from)}
    where ${sql.raw(place.key ?? "id")} = ${id} and ${sql.raw(place.where ?? "true")}
      and ${anyBank ? sql`true` : sql`(${bank} = any (${bankIds})) is true`}
    ${lock && place.lock ? sql`for no key update of ${sql.table(place.lock)}` : sql``}) as record`;
}

function personAsJson(loginId: string): RawBuilder<unknown> {
  return sql`json_build_object('id', ${sql.ref(loginId)}, 'holdings', ${holdingsAsJson(loginId)},
    'superiors', array(
      with recursive above (id) as (
        select s.reports_to from logins s where s.id = ${sql.ref(loginId)}
        union select s.reports_to from logins s join above on s.id = above.id)
      select id from above where id is not null))`;
}

export function tiesAsJson(customerId: RawBuilder<unknown>): RawBuilder<Ties | null> {
  return sql`(
    select json_build_object('email', c.email, 'staffIds',
      array(select r.login_id from related_customers r where r.customer_id = c.id))
    from customers c where c.id = ${customerId})`;
}
