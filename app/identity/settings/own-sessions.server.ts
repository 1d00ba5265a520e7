import { z } from "zod";
import { hasEnded } from "~/access/caller/session-life";
import { loginOperation } from "~/access/operation.server";
import { exempt } from "~/access/references/declare";
import { describeBrowser } from "../browser-name";
import { endAllSessions } from "../sessions.server";
import { lockOwnLogin, OWN_SETTINGS } from "./own-login.server";

export const listSessions = loginOperation({
  name: "settings.list-sessions",
  skip: OWN_SETTINGS,
  reads: true,
  input: z.object({}),
  async run({ db, now, caller }) {
    const sessions = await db
      .selectFrom("sessions")
      .select([
        "id",
        "remember",
        "createdAt",
        "lastSeenAt",
        "provedAt",
        "networkAddress",
        "userAgent",
      ])
      .where("loginId", "=", caller.id)
      .orderBy("lastSeenAt", "desc")
      .limit(100)
      .execute();
    return {
      locale: caller.bank?.locale ?? "en-GB",
      timeZone: caller.bank?.timeZone ?? caller.banks[0]?.timeZone ?? "UTC",
      sessions: sessions
        .filter((session) => !hasEnded(session, now))
        .map(({ id, lastSeenAt, networkAddress, userAgent, provedAt }) => ({
          id,
          lastSeenAt,
          networkAddress,
          browser: describeBrowser(userAgent),
          current: id === caller.sessionId,
          codeOwed: provedAt === null,
        })),
    };
  },
});

/** Ends one session, or every one but the caller's own. */
export const endOtherSessions = loginOperation({
  name: "settings.end-sessions",
  skip: OWN_SETTINGS,
  input: z.object({
    sessionId: exempt(z.uuid(), "It is looked for only among the caller's own.").optional(),
  }),
  async run(context): Promise<void> {
    const { db, input, caller, audit } = context;
    await lockOwnLogin(context, caller);
    audit({ which: input.sessionId ?? "all others" });
    if (!input.sessionId) return endAllSessions(context, caller.id, caller.sessionId);
    await db
      .deleteFrom("sessions")
      .where("id", "=", input.sessionId)
      .where("loginId", "=", caller.id)
      .execute();
  },
});
