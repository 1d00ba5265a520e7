import { sql } from "kysely";
import type { ListContext } from "~/access/model/context";
import { oldNumberKey } from "~/values/account-number";
import { matchingBare } from "~/values/list-query.server";
import { type Cursors, fromCursor, type Order, PAGE_ROWS } from "~db/paging";

const MOST_TRIED = 20_000;

/**
 * The accounts that fill a page in the order of opening, if their holders' names are found among the
 * next few thousand. For a common name that is far quicker than gathering all who have it.
 * An old number may be all letters, so the account that had this one is added.
 */
export async function nearbyMatches(
  { db, caller, scope }: ListContext,
  { q, branchId, ...cursors }: Cursors & { q: string; branchId?: string | undefined },
  { descending = false }: Order,
): Promise<string[] | null> {
  const inScope = db
    .selectFrom("accountNames")
    .select(["id", "searchText"])
    .where(scope({ branch: "accountNames.branchId", account: "accountNames.id" }))
    .where((eb) => eb.and({ bankId: caller.bank?.id, branchId }));
  const order = { by: sql.ref("openedAt"), type: "timestamptz", descending } as const;
  const nearby = fromCursor(inScope, sql.ref("id"), order, cursors).sorted.limit(MOST_TRIED);
  const wanted = (cursors.limit ?? PAGE_ROWS) + 1;
  const { rows } = await sql<{ id: string; isLast: boolean }>`
    (select id, tried = ${MOST_TRIED} as is_last
     from (select *, row_number() over () as tried from ${nearby} as nearby) as numbered
     where ${matchingBare(sql.ref("searchText"), q)} or tried = ${MOST_TRIED} limit ${wanted})
    union all select search_numbers(null, ${oldNumberKey(q)}, 1), false`.execute(db);
  return rows.some(({ isLast }) => isLast) ? null : rows.map(({ id }) => id);
}
