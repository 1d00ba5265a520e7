import { sql } from "kysely";
import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { listQuery, matching, sortedBy } from "~/values/list-query.server";
import { pageOf } from "~db/paging";

const sort = sortedBy("name", {
  name: { by: sql.ref("branches.nameKey"), type: "text" },
  code: { by: sql.ref("branches.codeKey"), type: "text" },
});

export const listBranches = listOperation({
  name: "branch.list",
  input: z.object({ ...listQuery, sort }),
  async run({ db, input, scope }) {
    const query = db
      .selectFrom("branches")
      .select([
        "id",
        "name",
        "code",
        "address",
        sql<boolean>`suspended_at is not null`.as("suspended"),
      ])
      .select(({ selectFrom, cast }) =>
        selectFrom("permits")
          .select(cast<number>(sql`count(distinct login_id)`, "integer").as("count"))
          .whereRef("permits.branchId", "=", "branches.id")
          .as("staff"),
      )
      .where(scope({ branch: "branches.id" }))
      .where(matching("branches.searchText", input.q));
    return { branches: await pageOf(query, sql.ref("branches.id"), input.sort, input) };
  },
});
