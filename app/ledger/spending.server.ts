import { sql } from "kysely";
import type { Spending } from "./available";

/** Within a query on `accounts`: the rest of what `availableOn` needs. */
export const spendingColumns = [
  sql<bigint>`accounts.overdraft_minor`.as("overdraftMinor"),
  sql<bigint>`(select minimum_minor from account_types t where t.id = accounts.account_type_id)`.as(
    "minimumMinor",
  ),
  sql<Spending["holds"]>`(
    select coalesce(json_agg(json_build_object('amountMinor', amount_minor::text, 'until', until)), '[]')
    from holds where account_id = accounts.id and released_at is null)`.as("holds"),
] as const;
