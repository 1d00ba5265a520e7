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
        'permission', case when p.permission <> 'holder' then p.permission
          when (select case when holder_views_only then (select login_id = p.login_id from customers where id = customer_id) end
                from accounts where id = p.account_id) then 'represented' else 'holder' end,
        'bankId', p.bank_id,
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

type Known = Pick<Person, "id" | "name" | "email" | "kind">;

interface Rights {
  holdings: Holdings;
  revocations: Revocations;
}

function personOf(bank: Bank, { id, name, email, kind }: Known, rights: Rights): Person {
  return {
    ...{ id, name, email, kind },
    bank: kind === "staff" ? bank : null,
    permits: allPermits(kind, rights.holdings),
    revocations: [rights.revocations],
    locale: null,
    timeZone: null,
    sessionId: null,
    viewer: null,
  };
}

/** A person as one bank knows them, for judging a call that they are not making just now. */
export async function personAt(db: Database, bank: Bank, known: Known): Promise<Person> {
  const {
    rows: [rights],
  } = await sql<Rights>`
    select ${holdingsAsJson("who.login", "who.bank")} as holdings, ${revocationsAsJson("who.login")} as revocations
    from (select ${known.id}::uuid as login, ${bank.id}::uuid as bank) as who`.execute(db);
  if (!rights) throw new Error("A query of one row gave none.");
  return personOf(bank, known, rights);
}

/** The same for many logins, at the host's asking. Those that are stopped or gone are left out. */
export async function activePeopleAt(
  db: Database,
  bank: Bank,
  loginIds: string[],
): Promise<Map<string, Person>> {
  const { rows } = await sql<Known & Rights>`
    select l.id, l.name, l.email, l.kind, ${holdingsAsJson("l.id", "at.bank")} as holdings,
           ${revocationsAsJson("l.id")} as revocations
    from logins l, (select ${bank.id}::uuid as bank) as at
    where l.id = any (${loginIds}::uuid[]) and login_is_active(l.id)`.execute(db);
  return new Map(rows.map((row) => [row.id, personOf(bank, row, row)]));
}
