import type { Factor, SecondFactor } from "~db/vocabulary";
import { isAtLeast } from "../model/factors";

const MINUTE_MS = 60_000;

export const SESSION_LIMITS_MS = {
  /** From giving the password to giving the code. */
  attempt: 10 * MINUTE_MS,
  /** How long a code counts as recent proof. */
  recent: 10 * MINUTE_MS,
  idle: 30 * MINUTE_MS,
  longest: 12 * 60 * MINUTE_MS,
  /** Idle time that a "stay signed in" session survives. */
  remembered: 30 * 24 * 60 * MINUTE_MS,
};

export interface SessionTimes {
  remember: boolean;
  createdAt: Date;
  lastSeenAt: Date;
  /** When it was let in. Null while only the password has been given. */
  provedAt: Date | null;
}

export function hasEnded(
  { remember, createdAt, lastSeenAt, provedAt }: SessionTimes,
  now: Date,
): boolean {
  const age = now.getTime() - createdAt.getTime();
  const idle = now.getTime() - lastSeenAt.getTime();
  if (!provedAt) return age >= SESSION_LIMITS_MS.attempt;
  if (remember) return idle >= SESSION_LIMITS_MS.remembered;
  return idle >= SESSION_LIMITS_MS.idle || age >= SESSION_LIMITS_MS.longest;
}

/** How far a session has proved itself, where the login needs the given factor. */
export function standingOf(
  session: SessionTimes & { factor: Factor; codeGivenAt: Date | null },
  needed: SecondFactor,
  now: Date,
): "just-proved" | "proved" | "code-owed" | "ended" {
  if (hasEnded(session, now)) return "ended";
  const since = (then: Date): number => now.getTime() - then.getTime();
  const lapsed = needed !== "none" && since(session.lastSeenAt) >= SESSION_LIMITS_MS.idle;
  if (!session.provedAt || lapsed || !isAtLeast(session.factor, needed)) return "code-owed";
  return session.codeGivenAt && since(session.codeGivenAt) < SESSION_LIMITS_MS.recent
    ? "just-proved"
    : "proved";
}
