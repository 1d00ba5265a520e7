import { z } from "zod";
import type { Context } from "~/access/context.server";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { Refusal } from "~/access/problems";
import { forgive } from "~/access/rate-limit.server";
import { bankName } from "~/banks/bank-fields.server";
import { foundBank } from "~/banks/found-bank.server";
import { personName } from "~/input/text";
import { errandOf } from "./errands.server";
import { bindInvitation, type Invitation, isStaffRole } from "./invitations.server";
import { LIMITS } from "./limits";
import { findLink, spentLink } from "./links.server";
import { createLogin, type Login, lockAddress, replacePassword } from "./logins.server";
import { hashNewPassword, repeatedPassword } from "./passwords.server";
import {
  type Credentials,
  endAllSessions,
  endSession,
  rememberBrowser,
  startSession,
} from "./sessions.server";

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
    const errand = await errandOf(context, await findLink(context, input.token));
    if (errand.kind === "none") throw spentLink();
    if (errand.kind === "accept") {
      throw new Refusal(
        "has-login",
        "This address already has a password. Sign in to accept the invitation.",
      );
    }

    audit({ purpose: link.purpose });
    // Whoever was signed in at this browser makes way for the person who holds the link.
    if (caller) await endSession(context, caller.sessionId);

    if (errand.kind === "reset") return reset(context, errand.login, input.password);
    if (errand.kind === "join") return join(context, errand.invitation, input);

    if (errand.kind === "register") {
      const loginId = await createLogin(context, {
        email: link.email,
        name: errand.name,
        operator: errand.operator,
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
        home: errand.operator ? "/operator" : "/apply",
      };
    }

    const details = { ...errand.details, bankName: input.bankName ?? errand.details.bankName };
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
