import { sql } from "kysely";
import { z } from "zod";
import type { ListContext } from "~/access/model/context";
import { labelOf } from "~/access/model/roles";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { listQuery, matching, sortedBy } from "~/values/list-query.server";
import { pageOf } from "~db/paging";
import { everyoneUnder } from "./members.server";
import { findOwnRoles } from "./permits/held-permits.server";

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
      .selectFrom("logins")
      .leftJoin("permits", "permits.loginId", "logins.id")
      .select([
        sql<string>`coalesce(permits.id, logins.id)`.as("id"),
        sql<string>`coalesce(permission, 'member')`.as("role"),
        "branchId",
        "email",
        "searchText",
        sql<boolean>`account_id is not null`.as("onAccount"),
      ])
      .select([
        sql<string | null>`logins.name`.as("name"),
        sql<boolean>`false`.as("invited"),
        sql<string | null>`logins.id`.as("staffId"),
        sql<boolean>`coalesce(suspended_at, operator_suspended_at) is not null`.as("suspended"),
      ])
      .where("logins.removedAt", "is", null);
    const offered = db
      .selectFrom("invitations")
      .select([
        "id",
        "role",
        "branchId",
        "email",
        "searchText",
        sql<boolean>`false`.as("onAccount"),
        "name",
        sql<boolean>`true`.as("invited"),
        sql<string | null>`null`.as("staffId"),
        sql<boolean>`false`.as("suspended"),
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
        "staffId",
        "suspended",
        "onAccount",
        "branches.name as branchName",
      ])
      .where(scope({ branch: "people.branchId" }))
      .where(matching("people.searchText", input.q))
      .where((eb) => eb.and({ "people.branchId": input.branchId }));
    const { rows, ...cursors } = await pageOf(query, sql.ref("people.id"), input.sort, input);

    const ownRoles = await findOwnRoles(db);
    const viewable = await viewableStaff(context);
    return {
      people: {
        ...cursors,
        rows: rows.map(({ staffId, onAccount, ...row }) => ({
          ...row,
          staffId: staffId && viewable(staffId) ? staffId : null,
          roleLabel: labelOf(row.role, ownRoles),
          place:
            row.branchName ??
            (onAccount ? "One account" : row.role === "member" ? "No permits" : "Every branch"),
        })),
      },
      branches: await branchChoices(context),
    };
  },
});

/** Whose pages the list links to. The pipeline decides whether a link works. */
async function viewableStaff({ db, caller }: ListContext): Promise<(staffId: string) => boolean> {
  if (
    caller.permits.some(
      ({ entityId, implied }) => entityId === caller.bank?.id && implied.has("staff.view"),
    )
  )
    return () => true;
  const under = await everyoneUnder(db, caller.id);
  return (staffId) => under.includes(staffId);
}
