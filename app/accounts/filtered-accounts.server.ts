import type { RawBuilder, SelectQueryBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import type { ListContext } from "~/access/context.server";
import type { Person } from "~/access/people.server";
import { ref } from "~/access/references";
import { matching, searchText } from "~/input/list-query.server";
import { patternsFor } from "~/input/search";
import type { DB } from "~db/tables";
import type { AccountStatus } from "~db/vocabulary";
import { ACCOUNT_STATUSES } from "~db/vocabulary";
import { oldNumberKey, withoutSeparators } from "./account-number";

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

type Tables = "accounts" | "banks" | "branches" | "customers" | "accountTypes";

/** The accounts in the caller's scope that pass the filters. Every list of accounts starts here. */
export function filteredAccounts(
  { db, caller, scope }: ListContext,
  { q = "", status, branchId, customerId }: Filters,
): SelectQueryBuilder<DB, Tables, object> {
  return db
    .selectFrom("accounts")
    .innerJoin("banks", "banks.id", "accounts.bankId")
    .innerJoin("branches", "branches.id", "accounts.branchId")
    .innerJoin("customers", "customers.id", "accounts.customerId")
    .innerJoin("accountTypes", "accountTypes.id", "accounts.accountTypeId")
    .where(scope({ branch: "accounts.branchId", account: "accounts.id" }))
    .where(found(caller, q))
    .where(viewable(caller))
    .where((eb) => eb.and({ status, branchId, customerId }));
}

/** By the holder's name, email or identity number, or by an account number or its last digits. */
function found(caller: Person, search: string): RawBuilder<boolean> {
  if (search === "") return sql`true`;
  const digits = withoutSeparators(search);
  const numberPattern = /^\d+$/.test(digits) ? `%${digits}` : null;
  return caller.bank
    ? sql`accounts.id in (select search_accounts(${patternsFor(search)}, ${numberPattern})
        union select account_with_old_number(${oldNumberKey(search)}))`
    : sql`(accounts.number like ${numberPattern}
        or ${matching("customers.sortName", search)} or ${matching("accountTypes.searchText", search)})`;
}

/** A bank may hide a status from its customers, and then the list must not give its balance away. */
function viewable(caller: Person): RawBuilder<boolean> {
  return caller.bank
    ? sql`true`
    : sql`coalesce(banks.status_rules -> accounts.status -> 'allows' @> '"view"', true)`;
}
