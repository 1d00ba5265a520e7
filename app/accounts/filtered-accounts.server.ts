import type { RawBuilder, SelectQueryBuilder, SelectType } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import type { ListContext } from "~/access/model/context";
import type { Person } from "~/access/model/person";
import { ref } from "~/access/references/declare";
import { oldNumberKey, withoutSeparators } from "~/values/account-number";
import { matching, matchingBare, searchText } from "~/values/list-query.server";
import type { Denomination } from "~/values/money";
import { patternsFor } from "~/values/search";
import type { Database } from "~db/connection";
import { prepared, type Slots } from "~db/prepared";
import type { DB } from "~db/tables";
import type { AccountStatus } from "~db/vocabulary";
import { ACCOUNT_STATUSES } from "~db/vocabulary";

export const accountFilters = {
  q: searchText,
  status: z.enum(ACCOUNT_STATUSES).optional().catch(undefined),
  branchId: ref("branch").optional(),
};

interface Filters {
  q?: string;
  status?: AccountStatus | undefined;
  branchId?: string | undefined;
  customerId?: string;
}

const PARENTS = {
  banks: "bankId",
  branches: "branchId",
  accountTypes: "accountTypeId",
  customers: "customerId",
} as const;

/**
 * A column of an account's bank, branch, type or holder. Joining them would take longer to plan than a page
 * takes to read, and this way only the rows that are shown are looked up.
 */
export function parentColumn<
  Table extends keyof typeof PARENTS,
  Column extends keyof DB[Table] & string,
>(table: Table, column: Column): RawBuilder<SelectType<DB[Table][Column]>> {
  return sql`(select ${sql.ref(`parent.${column}`)} from ${sql.table(table)} as parent
    where parent.id = ${sql.ref(`accounts.${PARENTS[table]}`)})`;
}

export const holderName = parentColumn("customers", "name").as("holderName");
export const branchName = parentColumn("branches", "name").as("branchName");
export const typeName = parentColumn("accountTypes", "name").as("typeName");
export const denomination = sql<Denomination>`(
  select json_build_object('currency', currency, 'decimals', decimals, 'locale', locale)
  from banks where banks.id = accounts.bank_id)`.as("denomination");

/** The accounts in the caller's scope that pass the filters. Every list of accounts starts here. */
export async function filteredAccounts(
  { db, caller, scope }: ListContext,
  { q = "", status, branchId, customerId }: Filters,
  /** The matches, where all that the page needs are known. */
  nearby: string[] | null = null,
): Promise<SelectQueryBuilder<DB, "accounts", object>> {
  return (
    db
      .selectFrom("accounts")
      .where(scope({ branch: "accounts.branchId", account: "accounts.id" }))
      .where(await found(db, caller, q, nearby))
      .where(viewable(caller))
      // Row security has seen to the bank already. Naming it tells the planner how large it is.
      .where((eb) => eb.and({ "accounts.bankId": caller.bank?.id, status, branchId, customerId }))
  );
}

/** Joins each account's holder. Through the bank too, so that the planner knows how many it has. */
export function withHolders<Row>(
  accounts: SelectQueryBuilder<DB, "accounts", Row>,
): SelectQueryBuilder<DB, "accounts" | "customers", Row> {
  return accounts.innerJoin("customers", (join) =>
    join
      .onRef("customers.id", "=", "accounts.customerId")
      .onRef("customers.bankId", "=", "accounts.bankId"),
  );
}

/** By the holder's name, email or identity number, or by an account number or its last digits. */
async function found(
  db: Database,
  caller: Person,
  search: string,
  nearby: string[] | null,
): Promise<RawBuilder<boolean>> {
  if (search === "") return sql`true`;
  const digits = withoutSeparators(search);
  const ending = /^\d+$/.test(digits) ? digits : null;
  const byNumber = sql`accounts.number like ${ending && `%${ending}`}`;
  if (!caller.bank)
    return sql`(${byNumber}
      or ${matching(parentColumn("customers", "sortName"), search)} or ${matching(parentColumn("accountTypes", "searchText"), search)})`;

  // Keep this a plain array: with a subquery appended, the planner reads every account.
  if (nearby) return sql`accounts.id = any (${nearby}::uuid[])`;
  const oldKey = oldNumberKey(search);
  const [few] = await fewMatches(db, { patterns: patternsFor(search), ending, oldKey });
  if (few)
    return sql`(accounts.customer_id = any (${few.holders}::uuid[]) or accounts.id = any (${few.numbered}::uuid[]))`;
  // The planner takes a `case` to be true half the time, and so reads on in order until the page is full.
  return sql`case when ${byNumber} or old_number_key = ${oldKey}
    or ${matchingBare(parentColumn("customers", "searchText"), search)} then true end`;
}

const MOST_GATHERED = 3000;

interface Search {
  patterns: string[];
  ending: string | null;
  oldKey: string;
}

/** No row if very many match. A page of those is found sooner by trying accounts one by one. */
const fewMatches = prepared(
  (_db, { patterns, ending, oldKey }: Slots<Search>) => sql<{ holders: string; numbered: string }>`
    with matches as materialized (
      select array(select search_customers(${patterns}, ${MOST_GATHERED})) as holders,
             array(select search_numbers(${ending}, ${oldKey}, ${MOST_GATHERED})) as numbered)
    select holders::text, numbered::text from matches
    where greatest(cardinality(holders), cardinality(numbered)) < ${MOST_GATHERED}`,
);

/** A bank may hide a status from its customers, and then the list must not give its balance away. */
export function viewable(caller: Person): RawBuilder<boolean> {
  return caller.bank
    ? sql`true`
    : sql`coalesce(${parentColumn("banks", "statusRules")} -> accounts.status -> 'allows' @> '"view"', true)`;
}
