import type { Context } from "~/access/context.server";
import { fold } from "~/input/search";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { LoginKind } from "~db/vocabulary";
import { hashNewPassword } from "./passwords.server";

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

interface NewLogin {
  email: string;
  name: string;
  password: string;
  /** The bank, for a member of staff. Anyone else is a customer. */
  staffOf?: string | undefined;
}

export async function createLogin(
  { db, now }: Context,
  { email, name, password, staffOf }: NewLogin,
  knownFacts: string[] = [],
): Promise<string> {
  const passwordHash = await hashNewPassword(password, [email, name, ...knownFacts]);
  const { id } = await db
    .insertInto("logins")
    .values({
      kind: staffOf ? "staff" : "customer",
      bankId: staffOf,
      email,
      name,
      searchText: fold(name, email),
      passwordHash,
      createdAt: now,
    })
    .returning("id")
    .executeTakeFirstOrThrow();
  return id;
}
