import { z } from "zod";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import { STAFF_ROLES, type StaffRole } from "./staff-roles";

export const staffRole = z.enum(STAFF_ROLES, { error: "Choose a role." });

export interface HeldRole {
  id: string;
  role: StaffRole;
  loginId: string;
  name: string;
  email: string;
  branchName: string;
}

export function findHeldRole(db: Database, id: string): Promise<HeldRole> {
  return db
    .selectFrom("permits")
    .innerJoin("logins", "logins.id", "permits.loginId")
    .innerJoin("branches", "branches.id", "permits.branchId")
    .select([
      "permits.id",
      "permission as role",
      "loginId",
      "logins.name",
      "logins.email",
      "branches.name as branchName",
    ])
    .where("permits.id", "=", id)
    .$narrowType<{ role: StaffRole }>()
    .executeTakeFirstOrThrow();
}

/** Row security shows a bank its own staff and no other login. */
export function findStaffMember(
  db: Database,
  email: string,
): Promise<{ id: string; name: string } | undefined> {
  return db
    .selectFrom("logins")
    .select(["id", "name"])
    .where("email", "=", email)
    .where("removedAt", "is", null)
    .executeTakeFirst();
}

/** Keeps a role from being given to someone whose last one is being taken away. */
export function lockStaffMember(db: Database, email: string): Promise<void> {
  return takeTurns(db, `staff ${email}`);
}
