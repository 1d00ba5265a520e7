import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { listQuery, matching, sortedBy } from "~/input/list-query.server";
import { pageOf } from "~db/paging";

const sort = sortedBy("name", {
  name: { by: sql.ref("nameKey"), type: "text" },
  rate: { by: sql`(interest_rate * 10000)::bigint`, type: "bigint" },
});

export const listAccountTypes = operation({
  name: "account-type.list",
  reads: true,
  input: z.object({
    ...listQuery,
    sort,
    kind: z.enum(["investment", "loan"]).optional().catch(undefined),
  }),
  async run({ db, input }) {
    const query = db
      .selectFrom("accountTypes")
      .select([
        "id",
        "name",
        "kind",
        sql<string>`trim_scale(interest_rate)`.as("interestRate"),
        sql<boolean>`retired_at is not null`.as("retired"),
      ])
      .where(matching("searchText", input.q))
      .where((eb) => eb.and({ kind: input.kind }));
    return { types: await pageOf(query, sql.ref("id"), input.sort, input) };
  },
});
