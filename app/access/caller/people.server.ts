import { type RawBuilder, sql } from "kysely";
import type { Database } from "~db/connection";
import type { LoginKind } from "~db/vocabulary";
import type { Bank } from "../model/bank";
import type { Holdings, Permit, Person, Revocations } from "../model/person";
import type { Role } from "../model/roles";
import { impliedBy } from "../model/roles";
import { revocationsAsJson } from "./revocations.server";

/** Reads them within another query. With `bankId`, only those at that bank. */
export function holdingsAsJson(loginId: string, bankId?: string): RawBuilder<Holdings> {
  const held = sql`permits p where p.login_id = ${sql.ref(loginId)}
    and ${bankId ? sql`p.bank_id = ${sql.ref(bankId)}` : sql`true`}`;
  return sql`json_build_object(
    'permits', (
      select coalesce(json_agg(json_build_object(
        'permission', p.permission, 'bankId', p.bank_id,
        'entityId', coalesce(p.account_id, p.branch_id, p.bank_id),
        'branchId', coalesce(p.branch_id, case when p.permission not in ('holder', 'nominee')
          then (select branch_id from accounts where id = p.account_id) end),
        'onAccount', p.account_id is not null)), '[]')
      from ${held}),
    'ownRoles', (
      select coalesce(json_agg(json_build_object(
        'key', 'role:' || r.id, 'name', r.name, 'includes', r.includes)), '[]')
      from roles r where r.bank_id = (select p.bank_id from ${held} and p.permission like 'role:%' limit 1)))`;
}

export function permitsFrom({ permits, ownRoles }: Holdings): Permit[] {
  return permits.map((permit) => ({ implied: impliedBy(permit.permission, ownRoles), ...permit }));
}

const STANDING_ROLES: Record<LoginKind, Role> = {
  customer: "customer",
  staff: "member",
  operator: "operator",
};

/** With the role that comes with the kind of login, and is held on nothing. */
export function allPermits(kind: LoginKind, holdings: Holdings): Permit[] {
  const standing = {
    permission: STANDING_ROLES[kind],
    bankId: null,
    entityId: null,
    branchId: null,
    onAccount: false,
  };
  return permitsFrom({ ...holdings, permits: [...holdings.permits, standing] });
}

/** A person as one bank knows them, for judging a call that they are not making just now. */
export async function personAt(
  db: Database,
  bank: Bank,
  known: Pick<Person, "id" | "name" | "email" | "kind">,
): Promise<Person> {
  const { rows } = await sql<{ holdings: Holdings; revocations: Revocations }>`
    select ${holdingsAsJson("who.login", "who.bank")} as holdings, ${revocationsAsJson("who.login")} as revocations
    from (select ${known.id}::uuid as login, ${bank.id}::uuid as bank) as who`.execute(db);
  const permits = allPermits(known.kind, rows[0]?.holdings ?? { permits: [], ownRoles: [] });
  const { id, name, email, kind } = known;
  return {
    id,
    name,
    email,
    kind,
    bank: kind === "staff" ? bank : null,
    permits,
    revocations: rows.map(({ revocations }) => revocations),
    locale: null,
    timeZone: null,
    sessionId: null,
    viewer: null,
  };
}
