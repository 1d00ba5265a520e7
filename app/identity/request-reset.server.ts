import { z } from "zod";
import type { Context } from "~/access/model/context";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { email } from "~/values/email";
import { resetPassword } from "~emails/reset-password";
import { invitationsTo, mailInvitation } from "./invitations.server";
import { limitRequestedMail, mailLink } from "./links.server";
import { findLogin } from "./logins.server";

export const requestReset = loginOperation({
  name: "password.request-reset",
  skip: openToAnyone("The caller has lost their password. The mailbox is their proof."),
  input: z.object({ email }),
  async run(context): Promise<void> {
    const { db, input } = context;
    await limitRequestedMail(context, input.email);
    if (await findLogin(db, input.email)) return mailResetLink(context, input.email);

    // Somebody who never chose a password thinks of it as forgotten.
    const [invitation] = await invitationsTo(db, input.email);
    if (invitation) await mailInvitation(context, invitation);
  },
});

export function mailResetLink(context: Context, address: string): Promise<void> {
  return mailLink(context, { purpose: "reset", email: address }, (url) => resetPassword({ url }));
}
