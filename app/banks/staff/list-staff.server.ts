import { sql } from "kysely";
import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { listQuery, matching, sortedBy } from "~/input/list-query.server";
import { pageOf } from "~db/paging";
import { branchChoices } from "../branches/branches.server";
import type { StaffRole } from "./staff-roles";

const sort = sortedBy("name", {
  name: { by: sql.ref("people.searchText"), type: "text" },
  branch: { by: sql`coalesce(branches.name_key, '')`, type: "text" },
});

/** One row for each role that is held, and one for each that is on offer. */
export const listStaff = listOperation({
  name: "staff.list",
  input: z.object({ ...listQuery, sort, branchId: ref("branch").optional() }),
  async run(context) {
    const { db, input, scope } = context;
    const held = db
      .selectFrom("permits")
      .innerJoin("logins", "logins.id", "permits.loginId")
      .select(["permits.id", "permission as role", "branchId", "email", "searchText"])
      .select([sql<string | null>`logins.name`.as("name"), sql<boolean>`false`.as("invited")])
      .where("permits.accountId", "is", null)
      .where("permission", "in", ["owner", "manager", "staff"]);
    const offered = db
      .selectFrom("invitations")
      .select([
        "id",
        "role",
        "branchId",
        "email",
        "searchText",
        "name",
        sql<boolean>`true`.as("invited"),
      ])
      .where("branchId", "is not", null);

    const query = db
      .selectFrom(held.unionAll(offered).as("people"))
      .leftJoin("branches", "branches.id", "people.branchId")
      .select([
        "people.id",
        "people.name",
        "email",
        "role",
        "invited",
        "branches.name as branchName",
      ])
      .$narrowType<{ role: StaffRole | "owner" }>()
      .where(scope({ branch: "people.branchId" }))
      .where(matching("people.searchText", input.q))
      .where((eb) => eb.and({ "people.branchId": input.branchId }));
    return {
      people: await pageOf(query, sql.ref("people.id"), input.sort, input),
      branches: await branchChoices(context),
    };
  },
});
