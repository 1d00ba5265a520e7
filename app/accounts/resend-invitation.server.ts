import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inviteAgain } from "~/identity/invite.server";

export const resendAccountInvitation = operation({
  name: "account.resend-invitation",
  input: z.object({ invitationId: ref("account-invitation") }),
  activity: "invite",
  run: (context) => inviteAgain(context, context.input.invitationId),
});
