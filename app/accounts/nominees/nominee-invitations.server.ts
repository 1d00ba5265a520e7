import { z } from "zod";
import { spend } from "~/access/caller/rate-limit.server";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { inviteAgain, withdrawInvitation } from "~/identity/invite.server";
import { NOMINATIONS } from "./nominees.server";

export const withdrawNomineeInvitation = operation({
  name: "nominee.withdraw-invitation",
  input: z.object({ invitationId: ref("nominee-invitation") }),
  activity: "revoke-access",
  run: ({ input, bank, inBank }) =>
    inBank(bank.id, (here) => withdrawInvitation(here, input.invitationId)),
});

export const resendNomineeInvitation = operation({
  name: "nominee.resend-invitation",
  input: z.object({ invitationId: ref("nominee-invitation") }),
  activity: "change-nominees",
  async run(context): Promise<{ email: string }> {
    await spend(context, NOMINATIONS, context.caller.id);
    return context.inBank(context.bank.id, (here) => inviteAgain(here, context.input.invitationId));
  },
});
