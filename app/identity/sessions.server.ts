import type { Context } from "~/access/context.server";
import { digest, newToken } from "~/access/vault.server";

const USER_AGENT_LENGTH = 300;
const TOKEN = /^[\w-]{43}$/;

/** Tokens for the browser to keep. A null session is one that has ended. */
export interface Credentials {
  session: { token: string; remember: boolean } | null;
  browserToken?: string;
}

export async function startSession(
  { db, now, client }: Context,
  loginId: string,
  { remember, proved }: { remember: boolean; proved: boolean },
): Promise<{ id: string; token: string; remember: boolean }> {
  const token = newToken();
  const { id } = await db
    .insertInto("sessions")
    .values({
      tokenHash: digest(token),
      loginId,
      remember,
      createdAt: now,
      lastSeenAt: now,
      provedAt: proved ? now : null,
      networkAddress: client.networkAddress,
      userAgent: (client.userAgent ?? "").slice(0, USER_AGENT_LENGTH),
    })
    .returning("id")
    .executeTakeFirstOrThrow();
  return { id, token, remember };
}

export async function endSession({ db }: Context, sessionId: string): Promise<void> {
  await db.deleteFrom("sessions").where("id", "=", sessionId).execute();
}

export async function endAllSessions({ db }: Context, loginId: string): Promise<void> {
  await db.deleteFrom("sessions").where("loginId", "=", loginId).execute();
}

/** Notes that this browser has proved itself for a login, and returns the token that marks it. */
export async function rememberBrowser(
  { db, now, client }: Context,
  loginId: string,
): Promise<string> {
  const token =
    client.browserToken && TOKEN.test(client.browserToken) ? client.browserToken : newToken();
  await db
    .insertInto("knownBrowsers")
    .values({ loginId, tokenHash: digest(token), lastSeenAt: now })
    .onConflict((conflict) =>
      conflict.columns(["loginId", "tokenHash"]).doUpdateSet({ lastSeenAt: now }),
    )
    .execute();
  return token;
}

export async function isKnownBrowser(
  { db, client }: Context,
  loginId: string | undefined,
): Promise<boolean> {
  const known = await db
    .selectFrom("knownBrowsers")
    .select("loginId")
    .where("loginId", "=", loginId ?? null)
    .where("tokenHash", "=", digest(client.browserToken ?? ""))
    .executeTakeFirst();
  return known !== undefined;
}
