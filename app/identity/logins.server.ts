import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { queueMail } from "~/outbox/mail/queue.server";
import { fold } from "~/values/search";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import type { LoginKind, SecondFactor } from "~db/vocabulary";
import { passwordChanged } from "~emails/password-changed";
import { hashNewPassword, isRightPassword } from "./passwords.server";

export interface Login {
  id: string;
  email: string;
  name: string;
  kind: LoginKind;
  bankId: string | null;
  passwordHash: string | null;
  passwordBlockedAt: Date | null;
  suspendedAt: Date | null;
  operatorSuspendedAt: Date | null;
  secondFactor: SecondFactor;
  passwordReason: string | null;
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
      "operatorSuspendedAt",
      "secondFactor",
      "passwordReason",
    ])
    .where("email", "=", email)
    .where("removedAt", "is", null)
    .executeTakeFirst();
}

/** Lets one change at a time touch an address's login, whether or not that exists yet. */
export async function lockAddress(db: Database, email: string): Promise<void> {
  await takeTurns(db, `login ${email}`);
  // A bank that administers its staff holds the row, and not the address.
  await db
    .selectFrom("logins")
    .select("id")
    .where("email", "=", email)
    .where("removedAt", "is", null)
    .forNoKeyUpdate()
    .execute();
}

interface NewLogin {
  email: string;
  name: string;
  password: string;
  /** The bank, for a member of staff. Anyone else is a customer or an operator. */
  staffOf?: string | undefined;
  operator?: boolean;
}

export async function createLogin(
  { db, now }: Context,
  { email, name, password, staffOf, operator }: NewLogin,
  knownFacts: string[] = [],
): Promise<string> {
  const passwordHash = await hashNewPassword(password, [email, name, ...knownFacts]);
  const { id } = await db
    .insertInto("logins")
    .values({
      kind: staffOf ? "staff" : operator ? "operator" : "customer",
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

/** Sets a new password, voids the links that the old one's holder may have asked for, and says so. */
export async function replacePassword(
  context: Context,
  login: Login,
  password: string,
): Promise<void> {
  const { db, now, site } = context;
  if (await isRightPassword(login.passwordHash, password)) {
    throw new Refusal(
      "same-password",
      "This is the password that you have now. Choose another.",
      "password",
    );
  }
  const passwordHash = await hashNewPassword(password, [login.email, login.name]);
  await db
    .updateTable("logins")
    .set({ passwordHash, passwordChangedAt: now, wrongCodes: 0 })
    .set({ passwordBlockedAt: null, passwordExpiredAt: null, passwordReason: null })
    .where("id", "=", login.id)
    .execute();
  await voidLinks(db, login);
  await queueMail(
    context,
    login.email,
    passwordChanged({ resetUrl: `${site.publicUrl}/forgot-password` }),
  );
}

export async function voidLinks(
  db: Database,
  { id, email }: { id: string; email: string },
): Promise<void> {
  await db
    .deleteFrom("links")
    .where((eb) => eb("loginId", "=", id).or(eb.and({ email, purpose: "reset" })))
    .execute();
}
