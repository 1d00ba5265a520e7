import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { keepingAnOwner } from "~/banks/owners.server";
import type { Database } from "~db/connection";
import type { SecondFactor } from "~db/vocabulary";
import { pruneDelegated } from "./permits/held-permits.server";

export interface Member {
  id: string;
  name: string;
  email: string;
  reportsTo: string | null;
  secondFactor: SecondFactor;
  hasPasskeys: boolean;
  suspendedAt: Date | null;
  suspendedBy: string | null;
  operatorSuspendedAt: Date | null;
  passwordBlockedAt: Date | null;
  passwordExpiredAt: Date | null;
  passwordReason: string | null;
}

export function findMember(db: Database, id: string): Promise<Member> {
  return db
    .selectFrom("logins")
    .select([
      "id",
      "name",
      "email",
      "reportsTo",
      "secondFactor",
      "suspendedAt",
      "suspendedBy",
      "operatorSuspendedAt",
      "passwordBlockedAt",
      "passwordExpiredAt",
      "passwordReason",
    ])
    .select(
      sql<boolean>`exists (select from passkeys where login_id = logins.id)`.as("hasPasskeys"),
    )
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
}

/** For what an owner may do to anybody but themselves, who have their own settings for it. */
export async function findOtherMember({ db, caller }: BankContext, id: string): Promise<Member> {
  if (id === caller.id) throw new Refusal("own-login", "You cannot do this to your own login.");
  return findMember(db, id);
}

/** Those who report to a manager, directly or through others. */
export async function everyoneUnder(db: Database, managerId: string): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`
    with recursive under (id) as (
      select id from logins where reports_to = ${managerId}
      union select logins.id from logins join under on logins.reports_to = under.id)
    select id from under`.execute(db);
  return rows.map(({ id }) => id);
}

export async function signStaffOut(
  { db, now }: BankContext,
  loginId: string,
  { lostFactor = false } = {},
): Promise<void> {
  await sql`select sign_staff_out(${loginId}, ${lostFactor}, ${now})`.execute(db);
  if (lostFactor) await forgetPasskeys(db, loginId);
}

/** Ends a login for good and frees its address. Those who reported to it move up a step. */
export async function endStaffLogin(context: BankContext, loginId: string): Promise<void> {
  const { db, now, bank } = context;
  const { reportsTo } = await findMember(db, loginId);
  await keepingAnOwner(db, bank.id, () =>
    sql`select remove_staff_login(${loginId}, ${now})`.execute(db),
  );
  await db.updateTable("logins").set({ reportsTo }).where("reportsTo", "=", loginId).execute();
  await forgetPasskeys(db, loginId);
  await db.deleteFrom("factorExemptions").where("loginId", "=", loginId).execute();
  await pruneDelegated(context, loginId);
}

export async function forgetPasskeys(db: Database, loginId: string): Promise<void> {
  await sql`select forget_staff_passkeys(${loginId})`.execute(db);
}
