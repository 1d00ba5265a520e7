import { randomBytes } from "node:crypto";
import { ScureBase32Plugin, verify } from "otplib";
import { digest } from "~/access/caller/vault.server";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { mailSecurityNotice } from "./security-notice.server";
import { RECOVERY_CODE, SIX_DIGITS } from "./typed-code";

const STEP_SECONDS = 30;
const RECOVERY_CODES = 10;
// 120 bits, which are too many to guess and so can be stored as a plain digest.
const RECOVERY_BYTES = 15;

export const base32 = (bytes: Uint8Array): string => new ScureBase32Plugin().encode(bytes);
export const authenticatorLabel = (loginId: string): string => `authenticator ${loginId}`;

/** The time step that a code belongs to, allowing one step of drift. Null if it is wrong or used. */
export async function timeStepOf(
  secret: string,
  code: string,
  now: Date,
  lastUsed: number | null,
): Promise<number | null> {
  if (!SIX_DIGITS.test(code)) return null;
  const epoch = Math.floor(now.getTime() / 1000);
  const result = await verify({ secret, token: code, epoch, epochTolerance: STEP_SECONDS });
  if (!result.valid) return null;
  const step = Math.floor(epoch / STEP_SECONDS) + result.delta;
  return lastUsed === null || step > lastUsed ? step : null;
}

/** Spends the code if it is right. The login must be locked. */
export async function isAuthenticatorOrRecoveryCode(
  context: Context,
  caller: Caller,
  code: string,
): Promise<boolean> {
  const { db, now, vault } = context;
  if (RECOVERY_CODE.test(code)) return spendRecoveryCode(context, caller, code);

  const login = await db
    .selectFrom("logins")
    .select(["sealedAuthenticator", "authenticatorStep"])
    .where("id", "=", caller.id)
    .executeTakeFirstOrThrow();
  const secret = vault.open(authenticatorLabel(caller.id), login.sealedAuthenticator ?? "");
  const authenticatorStep = secret
    ? await timeStepOf(secret, code, now, login.authenticatorStep)
    : null;
  if (authenticatorStep === null) return false;
  await db.updateTable("logins").set({ authenticatorStep }).where("id", "=", caller.id).execute();
  return true;
}

async function spendRecoveryCode(
  context: Context,
  { id, email }: Caller,
  code: string,
): Promise<boolean> {
  const spent = await context.db
    .deleteFrom("recoveryCodes")
    .where((eb) => eb.and({ loginId: id, codeHash: digest(code) }))
    .returning("loginId")
    .executeTakeFirst();
  if (spent)
    await mailSecurityNotice(
      context,
      email,
      "A recovery code was used",
      "One of your recovery codes has just been used in place of your authenticator app.",
    );
  return spent !== undefined;
}

/** Replaces a login's recovery codes, and returns the new ones for their only showing. */
export async function issueRecoveryCodes({ db }: Context, loginId: string): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODES }, () => base32(randomBytes(RECOVERY_BYTES)));
  await db.deleteFrom("recoveryCodes").where("loginId", "=", loginId).execute();
  await db
    .insertInto("recoveryCodes")
    .values(codes.map((code) => ({ loginId, codeHash: digest(code) })))
    .execute();
  return codes.map((code) => code.replace(/.{4}(?=.)/g, "$&-"));
}

/** Leaves a login with emailed codes or with none, and forgets any authenticator. */
export async function dropAuthenticator(
  { db, now }: Context,
  loginId: string,
  secondFactor: "email" | "none",
): Promise<void> {
  await db
    .updateTable("logins")
    .set({
      secondFactor,
      sealedAuthenticator: null,
      authenticatorStep: null,
      factorChangedAt: now,
      factorResetAt: null,
    })
    .where("id", "=", loginId)
    .execute();
  await db.deleteFrom("recoveryCodes").where("loginId", "=", loginId).execute();
}
