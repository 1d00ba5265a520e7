import { z } from "zod";
import { forgive } from "~/access/caller/rate-limit.server";
import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { bankName } from "~/banks/bank-fields.server";
import {
  bindInvitation,
  type Invitation,
  isStaffRole,
  whyItWaits,
} from "~/identity/invitations.server";
import { LIMITS } from "~/identity/limits";
import { findLink, spentLink } from "~/identity/links.server";
import { createLogin, type Login, lockAddress, replacePassword } from "~/identity/logins.server";
import { hashNewPassword, repeatedPassword } from "~/identity/passwords.server";
import {
  type Credentials,
  endAllSessions,
  endSession,
  rememberBrowser,
  startSession,
} from "~/identity/sessions.server";
import { personName } from "~/values/text";
import { foundBank } from "./found-bank.server";
import { taskOf } from "./link-task.server";

export const choosePassword = loginOperation({
  name: "link.choose-password",
  skip: openToAnyone("The token in the link is the proof."),
  input: repeatedPassword.safeExtend({
    token: z.string(),
    /** Asked of a nominee, whose name the bank does not know. */
    name: personName.optional(),
    /** Asked only if another bank has taken the name since the sign-up. */
    bankName: bankName.optional(),
  }),
  async run(context): Promise<Credentials & { home?: string }> {
    const { db, now, input, caller, audit } = context;
    const link = await findLink(context, input.token);
    if (!link || link.expiresAt <= now) throw spentLink();
    await lockAddress(db, link.email);
    // Read again under the lock: of two posts at once, the second finds the link gone.
    const task = await taskOf(context, await findLink(context, input.token));
    if (task.kind === "none") throw spentLink();
    if (task.kind === "accept") {
      throw new Refusal(
        "has-login",
        "This address already has a password. Sign in to accept the invitation.",
      );
    }

    audit({ purpose: link.purpose });
    // Whoever was signed in at this browser makes way for the person who holds the link.
    if (caller) await endSession(context, caller.sessionId);

    if (task.kind === "reset") return reset(context, task.login, input.password);
    if (task.kind === "join") return join(context, task.invitation, input);

    if (task.kind === "register") {
      const loginId = await createLogin(context, {
        email: link.email,
        name: task.name,
        operator: task.operator,
        password: input.password,
      });
      await db
        .deleteFrom("links")
        .where("email", "=", link.email)
        .where("purpose", "=", link.purpose)
        .execute();
      audit.actor({ id: loginId, bankId: null });
      return {
        ...(await signInAtOnce(context, loginId)),
        home: task.operator ? "/operator" : "/apply",
      };
    }

    const details = { ...task.details, bankName: input.bankName ?? task.details.bankName };
    const passwordHash = await hashNewPassword(input.password, [
      link.email,
      details.name,
      details.bankName,
    ]);
    const ownerId = await foundBank(context, details, { email: link.email, passwordHash });
    return { ...(await signInAtOnce(context, ownerId)), home: "/setup" };
  },
});

/** The link has just proved the mailbox, which is all that an emailed code would prove. */
async function signInAtOnce(context: Context, loginId: string): Promise<Credentials> {
  const { token, remember } = await startSession(context, loginId, {
    remember: false,
    passed: "email",
  });
  return { session: { token, remember }, browserToken: await rememberBrowser(context, loginId) };
}

async function reset(context: Context, login: Login, password: string): Promise<Credentials> {
  const { client, audit } = context;
  await replacePassword(context, login, password);
  await endAllSessions(context, login.id);
  // The failures that led to the reset should not keep its owner out afterwards.
  await forgive(context, LIMITS.guessesFromNetwork, login.email, client.networkAddress);
  audit.actor(login);
  return { session: null, browserToken: await rememberBrowser(context, login.id) };
}

async function join(
  context: Context,
  invitation: Invitation,
  input: { password: string; name?: string | undefined },
): Promise<Credentials> {
  const { audit } = context;
  const { email, bankId, role } = invitation;
  const hold = whyItWaits(invitation);
  if (hold) throw new Refusal("invitation-waits", hold);
  const name = invitation.name ?? input.name ?? email;
  const staffOf = isStaffRole(role) ? bankId : undefined;
  const id = await createLogin(context, { email, name, password: input.password, staffOf }, [
    invitation.bankName,
  ]);
  if (!(await bindInvitation(context, invitation.id, id))) throw spentLink();
  audit.actor({ id, bankId });
  audit({ invitationId: invitation.id, role });
  return { session: null };
}
