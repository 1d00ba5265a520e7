import { generate, generateSecret, verify } from "otplib";
import { SESSION_LIMITS_MS } from "~/access/caller/session-life";
import type { Context } from "~/access/model/context";
import { queueMail } from "~/outbox/mail/queue.server";
import { signInCode } from "~emails/sign-in-code";

// Each attempt has a secret of its own, so its code is that secret's first and only value.
const FIRST_VALUE = { strategy: "hotp", counter: 0 } as const;

export interface Code {
  secret: string;
  expiresAt: Date;
}

const sealLabel = (sessionId: string): string => `code ${sessionId}`;

export async function issueCode({ db, now, vault }: Context, sessionId: string): Promise<Code> {
  const code = {
    secret: generateSecret(),
    expiresAt: new Date(now.getTime() + SESSION_LIMITS_MS.attempt),
  };
  await db
    .updateTable("sessions")
    .set({
      sealedCodeSecret: vault.seal(sealLabel(sessionId), code.secret),
      codeExpiresAt: code.expiresAt,
    })
    .where("id", "=", sessionId)
    .execute();
  return code;
}

/** The session's code, unless it has been used, has run out or was never sent. */
export async function liveCode(
  { db, now, vault }: Context,
  sessionId: string,
): Promise<Code | null> {
  const session = await db
    .selectFrom("sessions")
    .select(["sealedCodeSecret", "codeExpiresAt"])
    .where("id", "=", sessionId)
    .where("codeExpiresAt", ">", now)
    .executeTakeFirst();
  const secret = vault.open(sealLabel(sessionId), session?.sealedCodeSecret ?? "");
  return secret && session?.codeExpiresAt ? { secret, expiresAt: session.codeExpiresAt } : null;
}

export async function mailCode(
  context: Context,
  email: string,
  { secret, expiresAt }: Code,
): Promise<void> {
  const code = await generate({ ...FIRST_VALUE, secret });
  await queueMail(context, email, signInCode({ code }), { urgent: true, expiresAt });
}

export async function isRightCode({ secret }: Code, typed: string): Promise<boolean> {
  const { valid } = await verify({ ...FIRST_VALUE, secret, token: typed });
  return valid;
}
