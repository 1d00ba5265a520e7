import { sql } from "kysely";
import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { searchText } from "~/values/list-query.server";
import { patternsFor } from "~/values/search";

const SHORTEST_SEARCH = 2;
const MOST_MATCHES = 10;

/**
 * A customer belongs to the bank and may walk into any branch, so this looks beyond the caller's
 * own. It answers a search and cannot be browsed, and it says nothing of anyone's accounts.
 */
export const findKnownCustomer = listOperation({
  name: "account.open.find-customer",
  permission: "account.open",
  input: z.object({ q: searchText }),
  async run({ db, input }) {
    const patterns = patternsFor(input.q);
    if (input.q.length < SHORTEST_SEARCH) return { searched: false, customers: [], more: false };

    const customers = await db
      .selectFrom("customers")
      .select(["id", "name", "email", "identityNumber"])
      .where("id", "in", sql<string>`(select search_customers(${patterns}))`)
      .orderBy("sortName")
      .limit(MOST_MATCHES + 1)
      .execute();
    return {
      searched: true,
      customers: customers.slice(0, MOST_MATCHES),
      more: customers.length > MOST_MATCHES,
    };
  },
});
