import { sql } from "kysely";
import { z } from "zod";
import { operation } from "~/access/operation.server";
import { listQuery, matching, sortedBy } from "~/values/list-query.server";
import { pageOf } from "~db/paging";
import { accountTypesOf, yieldOf } from "./account-types.server";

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
  async run(context) {
    const { db, input } = context;
    const types = accountTypesOf(context)
      .select("nameKey")
      .where(matching("searchText", input.q))
      .where((eb) => eb.and({ kind: input.kind }));
    const { rows, ...cursors } = await pageOf(
      db.selectFrom(types.as("types")).selectAll(),
      sql.ref("id"),
      input.sort,
      input,
    );
    return {
      locale: context.bank.locale,
      types: { ...cursors, rows: rows.map((type) => ({ ...type, yearlyYield: yieldOf(type) })) },
    };
  },
});
