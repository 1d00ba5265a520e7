import { z } from "zod";
import { NotFound, Refusal } from "~/access/model/problems";
import { loginOperation } from "~/access/operation.server";
import { exempt } from "~/access/references/declare";
import { bindInvitation, conflictWith, invitationsTo, whyItWaits } from "./invitations.server";

export const answerInvitation = loginOperation({
  name: "invitation.answer",
  skip: { permit: "The invitation is the offer of a first permit." },
  input: z.object({
    invitationId: exempt(
      z.uuid(),
      "It is looked for only among those sent to the caller's address.",
    ),
    answer: z.enum(["accept", "decline"]).default("accept"),
  }),
  async run(context): Promise<{ bankName: string; accepted: boolean }> {
    const { db, input, caller, audit } = context;
    const [invitation] = await invitationsTo(db, caller.email, input.invitationId);
    if (!invitation) throw new NotFound();
    const { id, bankId, bankName, role } = invitation;
    audit({ answer: input.answer, invitationId: id, role });

    if (input.answer === "decline") {
      await db.deleteFrom("invitations").where("id", "=", id).execute();
      // In no bank's trail, since the caller's employer must not learn who else has written to them.
      audit.actor({ id: caller.id, bankId: null });
      return { bankName, accepted: false };
    }

    const hold = whyItWaits(invitation);
    if (hold) throw new Refusal("invitation-waits", hold);
    const conflict = conflictWith(
      { kind: caller.kind, bankId: caller.bank?.id ?? null },
      invitation,
    );
    if (conflict) throw new Refusal("login-conflict", conflict);
    if (!(await bindInvitation(context, id, caller.id))) throw new NotFound();
    // Accepting gives this bank a permit to answer for, so it belongs in the bank's trail.
    audit.actor({ id: caller.id, bankId });
    return { bankName, accepted: true };
  },
});
