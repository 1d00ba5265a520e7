import { sql } from "kysely";
import { z } from "zod";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { FailedAttempt, Refusal } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { passwordBlocked } from "~emails/password-blocked";
import { isAuthenticatorOrRecoveryCode } from "./authenticator.server";
import { isRightCode, liveCode } from "./emailed-code.server";
import { lockAddress } from "./logins.server";
import { type Credentials, endAllSessions, endSession, proveSession } from "./sessions.server";
import { SIX_DIGITS, typedCode } from "./typed-code";

const TRIES_PER_ATTEMPT = 5;
const WRONG_IN_A_ROW = 20;
const OWN_SESSION = "It concerns the caller's own session.";

export const enterCode = loginOperation({
  name: "login.enter-code",
  skip: { proof: "This is the proof.", viewing: OWN_SESSION, permit: OWN_SESSION },
  input: z.object({ code: typedCode }),
  async run(context): Promise<Credentials> {
    const { db, input, caller, audit } = context;
    await lockAddress(db, caller.email);
    // Once an authenticator is enrolled, email no longer stands in for it.
    const factor = caller.secondFactor === "authenticator" ? "authenticator" : "email";
    const check = factor === "email" ? isEmailedCode : isAuthenticatorOrRecoveryCode;
    if (!(await isSessionLive(context, caller))) throw codeSpent();
    if (!(await check(context, caller, input.code))) throw await countWrongCode(context, caller);
    audit({ factor });
    await db.updateTable("logins").set({ wrongCodes: 0 }).where("id", "=", caller.id).execute();
    return proveSession(context, caller, factor);
  },
});

function codeSpent(): Refusal {
  return new Refusal("code-spent", "This code has run out or has already been used.", "code");
}

/** Asked again under the lock, so that parallel guesses cannot outlive the attempt that they end. */
async function isSessionLive({ db }: Context, caller: Caller): Promise<boolean> {
  return (
    (await db
      .selectFrom("sessions")
      .select("id")
      .where("id", "=", caller.sessionId)
      .executeTakeFirst()) !== undefined
  );
}

async function isEmailedCode(context: Context, caller: Caller, typed: string): Promise<boolean> {
  const code = await liveCode(context, caller.sessionId);
  if (!code) throw codeSpent();
  return SIX_DIGITS.test(typed) && isRightCode(code, typed);
}

async function countWrongCode(context: Context, caller: Caller): Promise<FailedAttempt> {
  const { db, now, site } = context;
  const addOne = async (table: "logins" | "sessions", id: string): Promise<number> => {
    const row = await db
      .updateTable(table)
      .set({ wrongCodes: sql`wrong_codes + 1` })
      .where("id", "=", id)
      .returning("wrongCodes")
      .executeTakeFirstOrThrow();
    return row.wrongCodes;
  };

  if ((await addOne("logins", caller.id)) >= WRONG_IN_A_ROW) {
    await db
      .updateTable("logins")
      .set({ passwordBlockedAt: now })
      .where("id", "=", caller.id)
      .execute();
    await endAllSessions(context, caller.id);
    await queueMail(
      context,
      caller.email,
      passwordBlocked({ resetUrl: `${site.publicUrl}/forgot-password` }),
    );
    return new FailedAttempt(
      "password-blocked",
      "After so many wrong codes the password is blocked. Reset it to sign in again.",
    );
  }

  const left = TRIES_PER_ATTEMPT - (await addOne("sessions", caller.sessionId));
  if (left > 0) {
    return new FailedAttempt(
      "wrong-code",
      `That code is not right. You have ${left} more ${left === 1 ? "try" : "tries"}.`,
      "code",
    );
  }
  await endSession(context, caller.sessionId);
  return new FailedAttempt(
    "attempt-ended",
    "That was the fifth wrong code. Sign in again to get a new one.",
  );
}
