import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { LoginKind } from "~db/vocabulary";

export interface Login {
  id: string;
  email: string;
  name: string;
  kind: LoginKind;
  bankId: string | null;
  passwordHash: string | null;
  passwordBlockedAt: Date | null;
  suspendedAt: Date | null;
}

export function findLogin(db: Database, email: string): Promise<Login | undefined> {
  return db
    .selectFrom("logins")
    .select([
      "id",
      "email",
      "name",
      "kind",
      "bankId",
      "passwordHash",
      "passwordBlockedAt",
      "suspendedAt",
    ])
    .where("email", "=", email)
    .where("removedAt", "is", null)
    .executeTakeFirst();
}

/** Lets one change at a time touch an address's login, whether or not that exists yet. */
export function lockAddress(db: Database, email: string): Promise<void> {
  return takeTurns(db, `login ${email}`);
}
