import { type RawBuilder, sql } from "kysely";
import type { Caller } from "./caller.server";
import { implies, type Permission } from "./roles";

/** The columns that place a row in its bank. */
interface Columns {
  branch: string;
  account?: string;
}

/** A `where` condition that keeps the rows on which the caller holds a permission. */
export type Scope = (columns: Columns, permission?: Permission) => RawBuilder<boolean>;

export function scopeOf(caller: Caller, ownPermission: Permission): Scope {
  return (columns, permission = ownPermission) => {
    const entityIds = caller.permits
      .filter((permit) => implies(permit.permission, permission))
      .flatMap((permit) => permit.entityId ?? []);
    // Row security has already left only this bank's rows.
    if (caller.bank && entityIds.includes(caller.bank.id)) return sql`true`;

    const column = caller.bank ? columns.branch : columns.account;
    return column ? sql`${sql.ref(column)} = any (${entityIds}::uuid[])` : sql`false`;
  };
}
