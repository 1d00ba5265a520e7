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
  twoSignAboveMinor: string | null;
}

const BY_NUMBER: RecordKind[] = ["payee", "account-number"];
const ABOUT_STAFF: RecordKind[] = ["staff", "staff-role", "role"];

interface Reach {
  bankIds: string[];
  /** The records stay locked until the commit. */
  lock: boolean;
  /** Numbers of accounts in those banks to lock with them, and not to find. */
  locksAlso?: string[] | undefined;
}

export type Find = (wanted: Wanted[], reach: Reach) => Promise<Place[]>;

const KINDS = Object.keys(RECORDS);

function inLockOrder(wanted: Wanted[]): Wanted[] {
  return wanted
    .filter(({ kind, id }) => BY_NUMBER.includes(kind) || isUuid(id))
    .toSorted(
      (one, other) =>
        KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind) ||
        Number(one.id > other.id) - Number(one.id < other.id),
    );
}

const sortOf = ({ kind, relation }: Reference): string => `${kind} ${relation}`;
const asId = ({ kind }: Reference, text: RawBuilder<unknown>): RawBuilder<unknown> =>
  sql`${text}::${sql.raw(BY_NUMBER.includes(kind) ? "text" : "uuid")}`;

/** Finds every wanted record in one query. */
export async function findRecords(db: Database, wanted: Wanted[], reach: Reach): Promise<Place[]> {
  const { bankIds, lock, locksAlso } = reach;
  const records = inLockOrder(wanted);
  if (records.length === 0) return [];

  if (lock && wanted.some(({ kind }) => ABOUT_STAFF.includes(kind)))
    for (const bankId of bankIds.toSorted()) await lockStaffOf(db, bankId);

  const find = finderFor(
    [lock, Boolean(locksAlso), ...records.map(sortOf)].join(),
    reach,
    (slots) =>
      records.flatMap((reference, index) => {
        const nth = (list: RawBuilder<string[]>): RawBuilder<unknown> =>
          sql`(${list}::text[])[${sql.lit(index + 1)}]`;
        return RECORDS[reference.kind].map((place) =>
          select(
            { ...reference, field: nth(slots.fields) },
            place,
            asId(reference, nth(slots.ids)),
            slots.bankIds,
            lock,
          ),
        );
      }),
  );
  const [ids, fields] = [records.map(({ id }) => id), records.map(({ field }) => field)];
  return withBanks(await find(db, { ids, fields, bankIds, locksAlso }));
}

/** Finds and locks, in one query, the accounts that a whole set of calls wants. Each call then takes its own. */
export async function findAhead(
  db: Database,
  wanted: Wanted[],
  bankId: string,
): Promise<(wanted: Wanted[]) => Place[]> {
  const labelOf = (one: Wanted): string => `${sortOf(one)} ${one.id}`;
  const records = [...new Map(inLockOrder(wanted).map((one) => [labelOf(one), one])).values()];
  const sorts = new Map(records.map((one) => [sortOf(one), one]));
  const find = finderFor(["set", ...sorts.keys()].join(), { lock: true }, (slots) =>
    [...sorts].flatMap(([sort, reference]) =>
      RECORDS[reference.kind].map(
        (place) => sql`
          select own.* from unnest(${slots.ids}::text[], ${slots.fields}::text[]) as asked (value, label),
          lateral (${select({ ...reference, field: sql`asked.label` }, place, asId(reference, sql`asked.value`), slots.bankIds, true)} offset 0) as own
          where starts_with(asked.label, ${sql.lit(`${sort} `)})`,
      ),
    ),
  );
  const asking = {
    ids: records.map(({ id }) => id),
    fields: records.map(labelOf),
    bankIds: [bankId],
  };
  const places = records.length > 0 ? withBanks(await find(db, asking)) : [];
  const byLabel = new Map(places.map((place) => [place.field, place]));
  return (own) =>
    own.flatMap((one) => {
      const place = byLabel.get(labelOf(one));
      return place ? { ...place, field: one.field } : [];
    });
}

interface Asking {
  ids: string[];
  fields: string[];
  bankIds: string[];
  locksAlso?: string[] | undefined;
}

/** A bank's details come with only the first of its places. */
type Found = Omit<Place, "bank"> & { bankId: string; bank: Bank | null };
type Finder = (db: Database, asking: Asking) => Promise<Found[]>;

function withBanks(found: Found[]): Place[] {
  const banks = new Map(found.flatMap(({ bank }) => (bank ? [[bank.id, bank]] : [])));
  return found.flatMap((place) => {
    const bank = banks.get(place.bankId);
    return bank ? { ...place, bank } : [];
  });
}

/** One for each combination of references that the operations have. */
const finders = new Map<string, Finder>();

function finderFor(
  shape: string,
  { lock, locksAlso }: Omit<Reach, "bankIds">,
  selectsOf: (slots: Slots<Asking>) => RawBuilder<unknown>[],
): Finder {
  const finder =
    finders.get(shape) ??
    prepared((_db, slots: Slots<Asking>) => {
      const further = sql`|| array(select id from accounts
        where number = any (${slots.locksAlso}::text[]) and (bank_id = any (${slots.bankIds})) is true)`;
      // Counting them locks the further ones too, which nothing else would read.
      // Accounts are locked in id order, so that opposing transfers cannot deadlock. Their status is
      // read by the statement that locks them, which sees any change that it had to wait for.
      return sql<Found>`
        with found as materialized (${sql.join(selectsOf(slots), sql` union all `)}),
        held as materialized (
          select id, branch_id, customer_id, status, is_shared, two_sign_above_minor from accounts
          where id = any (array(select account_id from found) ${locksAlso ? further : sql``})
          order by id ${lock ? sql`for no key update` : sql``})
        select field, person, outside, any_branch, activity, account_id, held.status, bank_id,
               branches.id as branch_id, branches.suspended_at is not null as branch_suspended,
               case when row_number() over (partition by bank_id) = 1 then ${bankAsJson("found.bankId")} end as bank,
               held.two_sign_above_minor::text,
               case when held.is_shared then ties_of(held.id)
                 else ${tiesAsJson(sql`coalesce(found.customer_id, held.customer_id)`)} end as ties
        from found
        left join lateral (select * from held where id = found.account_id limit 1) as held on true
        left join lateral (
          select id, suspended_at from branches
          where id = coalesce(found.branch_id, held.branch_id) limit 1) as branches on true
        ${locksAlso ? sql`where (select count(*) from held) >= 0` : sql``}`;
    });
  finders.set(shape, finder);
  return finder;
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
