import { sql } from "kysely";
import { covers } from "~/access/checks/seniority";
import type { BankContext } from "~/access/model/context";
import type { Permit } from "~/access/model/person";
import type { OwnRole } from "~/access/model/roles";
import { GRANTABLE, impliedBy, labelOf, ownRoleKey } from "~/access/model/roles";
import { tellPerson } from "~/banks/tell-staff.server";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { Choice } from "~/values/choice";
import type { Database } from "~db/connection";
import { endWhatTheySetInMotion } from "./set-in-motion.server";

/** A member of staff's permit, with the names that a page shows for it. */
export interface HeldPermit extends Permit {
  id: string;
  loginId: string;
  holderName: string;
  email: string;
  label: string;
  place: string;
  delegatedBy: string | null;
  delegator: string | null;
}

export async function findOwnRoles(
  db: Database,
): Promise<(OwnRole & { id: string; version: number })[]> {
  const roles = await db
    .selectFrom("roles")
    .select(["id", "name", "includes", "version"])
    .orderBy("nameKey")
    .execute();
  return roles.map((role) => ({ ...role, key: ownRoleKey(role.id) }));
}

export async function permitsOf(
  db: Database,
  where: { loginId?: string; delegatedBy?: string; permission?: string },
): Promise<HeldPermit[]> {
  const ownRoles = await findOwnRoles(db);
  const rows = await db
    .selectFrom("permits")
    .innerJoin("logins", "logins.id", "permits.loginId")
    .leftJoin("logins as delegators", "delegators.id", "permits.delegatedBy")
    .leftJoin("accounts", "accounts.id", "permits.accountId")
    .leftJoin("branches", (join) =>
      join.on("branches.id", "=", sql`coalesce(permits.branch_id, accounts.branch_id)`),
    )
    .select([
      "permits.id",
      "loginId",
      "permission",
      "permits.bankId",
      "accountId",
      "delegatedBy",
      "number",
    ])
    .select([
      "logins.name as holderName",
      "logins.email",
      "delegators.name as delegator",
      "branches.id as branchId",
      "branches.name as branchName",
    ])
    .where((eb) => eb.and(where))
    .orderBy("grantedAt")
    .execute();

  return rows.map(({ accountId, number, branchName, ...permit }) => ({
    ...permit,
    entityId: accountId ?? permit.branchId ?? permit.bankId,
    onAccount: accountId !== null,
    implied: impliedBy(permit.permission, ownRoles),
    label: labelOf(permit.permission, ownRoles),
    place: number ? `account ${inGroupsOfFour(number)}` : (branchName ?? "the whole bank"),
  }));
}

export function describePermit({ label, place }: Pick<HeldPermit, "label" | "place">): string {
  return `${label}, on ${place}`;
}

/** Revokes permits, tells their holders, and then revokes whatever rested on them. */
export async function revokePermits(context: BankContext, permits: HeldPermit[]): Promise<void> {
  for (const permit of permits) {
    await context.db.deleteFrom("permits").where("id", "=", permit.id).execute();
    await tellPerson(context, permit, {
      subject: "A permit has been revoked",
      what: `You no longer hold: ${describePermit(permit)}.`,
    });
  }
  for (const loginId of new Set(permits.map((permit) => permit.loginId)))
    await pruneDelegated(context, loginId);
}

/** After a person has lost something: those they gave it to lose it too, and what they began with it ends. */
export async function pruneDelegated(context: BankContext, delegatorId: string): Promise<void> {
  const own = { permits: await permitsOf(context.db, { loginId: delegatorId }) };
  await endWhatTheySetInMotion(context, delegatorId, own.permits);
  const given = await permitsOf(context.db, { delegatedBy: delegatorId });
  await revokePermits(
    context,
    given.filter((permit) => !covers(own, permit)),
  );
}

/** Everything that can be granted or included in a role: roles first, then single permissions. */
export function grantChoices(ownRoles: OwnRole[]): (Choice & { implied: ReadonlySet<string> })[] {
  const names = [...ownRoles.map(({ key }) => key), ...GRANTABLE];
  return names.map((value) => ({
    value,
    label: value.includes(".") ? labelOf(value) : `Role: ${labelOf(value, ownRoles)}`,
    implied: impliedBy(value, ownRoles),
  }));
}
