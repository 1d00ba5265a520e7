import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { mailInvitation } from "~/identity/invitations.server";
import { findLink, limitRequestedMail, spentLink } from "~/identity/links.server";
import { mailRegistrationLink } from "~/identity/register.server";
import { mailResetLink } from "~/identity/request-reset.server";
import { taskOf } from "./link-task.server";
import { mailSignUpLink } from "./sign-up.server";

/** Replaces a link that has run out. The new one goes to the same mailbox, whoever asks. */
export const resendLink = loginOperation({
  name: "link.resend",
  skip: openToAnyone("The token names the mailbox, and only that mailbox gains anything."),
  input: z.object({ token: z.string() }),
  async run(context): Promise<void> {
    const link = await findLink(context, context.input.token);
    const task = await taskOf(context, link);
    if (!link || task.kind === "none") throw spentLink();

    await limitRequestedMail(context, link.email);
    if (task.kind === "reset") await mailResetLink(context, link.email);
    else if (task.kind === "register") await mailRegistrationLink(context, link.email, task);
    else if (task.kind === "found-bank") await mailSignUpLink(context, link.email, task.details);
    else await mailInvitation(context, task.invitation);
  },
});
