import { digest, newToken } from "~/access/caller/vault.server";
import type { Caller } from "~/access/model/caller";
import type { Context } from "~/access/model/context";
import { NotSignedIn } from "~/access/model/problems";
import type { Factor } from "~db/vocabulary";
import { describeBrowser } from "./browser-name";
import { mailSecurityNotice } from "./security-notice.server";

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
  /** `passed` is the factor that let it in, or null while a code is owed. */
  { remember, passed }: { remember: boolean; passed: Factor | null },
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
      provedAt: passed && now,
      factor: passed ?? "none",
      codeGivenAt: passed && passed !== "none" ? now : null,
      networkAddress: client.networkAddress,
      userAgent: (client.userAgent ?? "").slice(0, USER_AGENT_LENGTH),
    })
    .returning("id")
    .executeTakeFirstOrThrow();
  return { id, token, remember };
}

/** Notes a fresh proof. The token is new, so that one learnt before it is worth nothing after it. */
export async function proveSession(
  context: Context,
  caller: Caller,
  factor: Factor,
): Promise<Credentials> {
  const { db, now } = context;
  const token = newToken();
  const session = await db
    .updateTable("sessions")
    .set({ tokenHash: digest(token), provedAt: now, lastSeenAt: now, codeGivenAt: now })
    .set({ factor: caller.byPasskey ? "passkey" : factor })
    .set({ sealedCodeSecret: null, codeExpiresAt: null, wrongCodes: 0 })
    .where("id", "=", caller.sessionId)
    .returning("remember")
    .executeTakeFirst();
  if (!session) throw new NotSignedIn();
  return {
    session: { token, remember: session.remember },
    browserToken: await greetBrowser(context, caller),
  };
}

export async function endSession({ db }: Context, sessionId: string): Promise<void> {
  await db.deleteFrom("sessions").where("id", "=", sessionId).execute();
}

export async function endAllSessions(
  { db }: Context,
  loginId: string,
  but?: string,
): Promise<void> {
  await db
    .deleteFrom("sessions")
    .where("loginId", "=", loginId)
    .where("id", "is distinct from", but ?? null)
    .execute();
}

/** Remembers the browser of a finished sign-in, and tells the person if it is a new one. */
export async function greetBrowser(
  context: Context,
  login: { id: string; email: string },
): Promise<string> {
  const { db, client } = context;
  const hasOthers = await db
    .selectFrom("knownBrowsers")
    .select("loginId")
    .where("loginId", "=", login.id)
    .executeTakeFirst();
  if (hasOthers && !(await isKnownBrowser(context, login.id))) {
    await mailSecurityNotice(
      context,
      login.email,
      "A sign-in from a new browser",
      `You have just signed in with ${describeBrowser(client.userAgent ?? "")}, from ${client.networkAddress}.`,
    );
  }
  return rememberBrowser(context, login.id);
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
