import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inviteAgain } from "~/identity/invite.server";

export const resendStaffInvitation = operation({
  name: "staff.resend-invitation",
  input: z.object({ invitationId: ref("staff-invitation") }),
  run: (context) => inviteAgain(context, context.input.invitationId),
});
