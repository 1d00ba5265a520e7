import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { platformOperation } from "~/access/operation.server";
import { activeOwners } from "~/banks/owners.server";
import { dropAuthenticator } from "~/identity/authenticator.server";
import { cancelFactorResetOf } from "~/identity/cancel-factor-reset.server";
import { hasPasskeys } from "~/identity/passkeys/passkeys.server";
import { mailSecurityNotice } from "~/identity/security-notice.server";
import { endAllSessions } from "~/identity/sessions.server";
import { queueMail } from "~/outbox/mail/queue.server";
import { email } from "~/values/email";
import { paragraph } from "~/values/text";
import { notice } from "~emails/notice";
import { lockLoginAt } from "./operate-logins.server";

const WAIT_MS = 72 * 60 * 60 * 1000;

/** For somebody who has lost both authenticator and recovery codes, and has nobody above them. */
export const startFactorReset = platformOperation({
  name: "platform.start-factor-reset",
  sensitive: true,
  input: z.object({ email, reason: paragraph(500, "Give a reason.") }),
  async run(context): Promise<void> {
    const { db, now, input, site, audit } = context;
    const login = await lockLoginAt(context, input.email);
    if (login.secondFactor !== "authenticator" && !(await hasPasskeys(db, login.id)))
      throw new Refusal("no-authenticator", "This login has no authenticator or passkey to reset.");
    if (login.bankId && (await activeOwners(db, login.bankId)).some(({ id }) => id !== login.id)) {
      throw new Refusal(
        "bank-resets",
        "An owner of their own bank can reset this, so the operator does not.",
      );
    }

    const factorResetAt = new Date(now.getTime() + WAIT_MS);
    const started = await db
      .updateTable("logins")
      .set({ factorResetAt })
      .where("id", "=", login.id)
      .where("factorResetAt", "is", null)
      .returning("id")
      .executeTakeFirst();
    if (!started) throw new Refusal("already-waiting", "A reset of this login is already waiting.");

    await queueMail(
      context,
      login.email,
      notice({
        subject: "Your authenticator will be removed in 72 hours",
        what: "The platform's operator has been asked to reset your second factor, which also removes your passkeys. If you did not ask for that, sign in and cancel it in your settings, or tell the operator.",
        link: { label: "Cancel the reset", url: `${site.publicUrl}/settings` },
      }),
    );
    audit({ reason: input.reason, dueAt: factorResetAt.toISOString() });
  },
});

export const finishFactorReset = platformOperation({
  name: "platform.finish-factor-reset",
  sensitive: true,
  input: z.object({ email }),
  async run(context): Promise<void> {
    const { db, now, input } = context;
    const login = await lockLoginAt(context, input.email);
    const due = await db
      .selectFrom("logins")
      .select("id")
      .where("id", "=", login.id)
      .where("factorResetAt", "<=", now)
      .forNoKeyUpdate()
      .executeTakeFirst();
    if (!due) throw new Refusal("not-due", "No reset of this login has waited its 72 hours.");

    await dropAuthenticator(context, login.id, "email");
    await db.deleteFrom("passkeys").where("loginId", "=", login.id).execute();
    await endAllSessions(context, login.id);
    await mailSecurityNotice(
      context,
      login.email,
      "Your authenticator has been removed",
      "The 72 hours have passed. You now sign in with an emailed code, and can set up a new app or passkey.",
    );
  },
});

export const cancelFactorReset = platformOperation({
  name: "platform.cancel-factor-reset",
  input: z.object({ email }),
  run: async (context) =>
    cancelFactorResetOf(context, await lockLoginAt(context, context.input.email)),
});
