import { z } from "zod";
import { loginOperation, openToAnyone } from "~/access/operation.server";
import { mailSignUpLink } from "~/banks/sign-up.server";
import { errandOf } from "./errands.server";
import { mailInvitation } from "./invitations.server";
import { findLink, limitRequestedMail, spentLink } from "./links.server";
import { mailRegistrationLink } from "./register.server";
import { mailResetLink } from "./request-reset.server";

/** Replaces a link that has run out. The new one goes to the same mailbox, whoever asks. */
export const resendLink = loginOperation({
  name: "link.resend",
  skip: openToAnyone("The token names the mailbox, and only that mailbox gains anything."),
  input: z.object({ token: z.string() }),
  async run(context): Promise<void> {
    const link = await findLink(context, context.input.token);
    const errand = await errandOf(context, link);
    if (!link || errand.kind === "none") throw spentLink();

    await limitRequestedMail(context, link.email);
    if (errand.kind === "reset") await mailResetLink(context, link.email);
    else if (errand.kind === "register") await mailRegistrationLink(context, link.email, errand);
    else if (errand.kind === "found-bank")
      await mailSignUpLink(context, link.email, errand.details);
    else await mailInvitation(context, errand.invitation);
  },
});
