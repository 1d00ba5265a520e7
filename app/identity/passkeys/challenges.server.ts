import { z } from "zod";
import { digest } from "~/access/caller/vault.server";
import type { Context } from "~/access/model/context";

export const CHALLENGE_MS = 5 * 60_000;

/** A challenge opens only for the purpose, and the session, that it was made for. */
export type Purpose = "sign-in" | `prove ${string}` | `add ${string}`;

const label = (purpose: Purpose): string => `passkey ${purpose}`;

/** Sealing makes it random, and lets it carry its own end, so nothing is stored until it is answered. */
export function newChallenge({ vault, now }: Context, purpose: Purpose): string {
  const sealed = vault.seal(label(purpose), String(now.getTime() + CHALLENGE_MS));
  return Buffer.from(sealed).toString("base64url");
}

/** When it runs out. Null if it has, or if it was not made here for this purpose. */
function endOf({ vault, now }: Context, purpose: Purpose, challenge: string): Date | null {
  const opened = vault.open(label(purpose), Buffer.from(challenge, "base64url").toString());
  return Number(opened) > now.getTime() ? new Date(Number(opened)) : null;
}

const clientData = z.object({ challenge: z.string(), crossOrigin: z.literal(false).optional() });

/**
 * Runs `verify` on the challenge that the browser says it has answered, and spends the challenge
 * if that succeeds. Null for any failure: the library throws on some, and reports others.
 */
export async function answering<Verified>(
  context: Context,
  purpose: Purpose,
  clientDataJson: string,
  verify: (challenge: string) => Promise<Verified | null | undefined>,
): Promise<Verified | null> {
  const attempt = async (): Promise<[Verified, string, Date] | null> => {
    const { challenge } = clientData.parse(
      JSON.parse(Buffer.from(clientDataJson, "base64url").toString()),
    );
    const expiresAt = endOf(context, purpose, challenge);
    const verified = expiresAt && (await verify(challenge));
    return verified && expiresAt ? [verified, challenge, expiresAt] : null;
  };
  const answered = await attempt().catch(() => null);
  if (!answered) return null;

  const [verified, challenge, expiresAt] = answered;
  const spent = await context.db
    .insertInto("spentChallenges")
    .values({ challengeHash: digest(challenge), expiresAt })
    .onConflict((conflict) => conflict.doNothing())
    .returning("challengeHash")
    .executeTakeFirst();
  return spent ? verified : null;
}
