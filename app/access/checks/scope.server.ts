import { type RawBuilder, sql } from "kysely";
import type { Columns, Scope } from "../model/context";
import type { Person } from "../model/person";
import type { Permission } from "../model/roles";
import { neededToView } from "./permits";

export function scopeOf(person: Person, ownPermission: Permission): Scope {
  return (columns, permission = ownPermission) => {
    const own = rowsOf(person, permission, columns);
    return person.viewer
      ? sql`(${own} and ${rowsOf(person.viewer, neededToView(permission), columns)})`
      : own;
  };
}

function rowsOf(
  person: Person,
  permission: Permission,
  { branch, account }: Columns,
): RawBuilder<boolean> {
  const held = person.permits.filter(
    ({ implied, entityId }) => entityId && implied.has(permission),
  );
  // Row security has already left only this bank's rows.
  if (held.some(({ entityId }) => entityId === person.bank?.id)) return sql`true`;

  const among = (column: string | undefined, onAccount: boolean): RawBuilder<boolean>[] => {
    const ids = held
      .filter((permit) => permit.onAccount === onAccount)
      .map(({ entityId }) => entityId);
    if (!column || ids.length === 0) return [];
    // Only a plain equality lets a branch's list be read from its index in order.
    return [sql`${sql.ref(column)} = ${ids.length === 1 ? ids[0] : sql`any (${ids}::uuid[])`}`];
  };
  return sql`(${sql.join([sql`false`, ...among(branch, false), ...among(account, true)], sql` or `)})`;
}
