const MINUTE_MS = 60_000;

export const SESSION_LIMITS_MS = {
  /** From giving the password to giving the code. */
  attempt: 10 * MINUTE_MS,
  idle: 30 * MINUTE_MS,
  longest: 12 * 60 * MINUTE_MS,
  /** Idle time that a "stay signed in" session survives. */
  remembered: 30 * 24 * 60 * MINUTE_MS,
};

interface Session {
  remember: boolean;
  createdAt: Date;
  lastSeenAt: Date;
  provedAt: Date | null;
}

export function standingOf(session: Session, now: Date): "proved" | "code-owed" | "ended" {
  const age = now.getTime() - session.createdAt.getTime();
  const idle = now.getTime() - session.lastSeenAt.getTime();
  const limits = SESSION_LIMITS_MS;

  if (!session.provedAt) return age < limits.attempt ? "code-owed" : "ended";
  if (!session.remember) return idle < limits.idle && age < limits.longest ? "proved" : "ended";
  if (idle >= limits.remembered) return "ended";
  return idle < limits.idle ? "proved" : "code-owed";
}
