import { z } from "zod";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { withdrawInvitation } from "~/identity/invite.server";

export const withdrawStaffInvitation = operation({
  name: "staff.withdraw-invitation",
  input: z.object({ invitationId: ref("staff-invitation") }),
  activity: "revoke-access",
  run: (context) => withdrawInvitation(context, context.input.invitationId),
});
