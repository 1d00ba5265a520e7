import { spend, trySpend } from "~/access/caller/rate-limit.server";
import type { BankContext } from "~/access/model/context";
import { fold } from "~/values/search";
import type { InvitedRole } from "~db/vocabulary";
import { mailInvitation } from "./invitations.server";
import { LIMITS } from "./limits";

interface NewInvitation {
  email: string;
  name?: string;
  role: InvitedRole;
  branchId?: string;
  accountId?: string;
}

/**
 * Offers permits to whoever reads mail at one address. Nothing is bound until they accept. Several
 * offers, as of a holder's accounts, are accepted together and so get one mail.
 */
export async function invite(context: BankContext, ...offers: NewInvitation[]): Promise<void> {
  const { db, now, bank } = context;
  if (offers.length === 0) return;
  const invitation = await db
    .insertInto("invitations")
    .values(
      offers.map((offer) => ({
        ...offer,
        bankId: bank.id,
        searchText: fold(offer.name, offer.email),
        sentAt: now,
        invitedBy: context.caller.id,
      })),
    )
    .returning(["id", "email", "role"])
    .executeTakeFirstOrThrow();
  // A holder's earlier links accept this account too, so a full mailbox need not stop its opening.
  await send(context, invitation, invitation.role === "holder" ? trySpend : spend);
}

export async function inviteAgain(
  context: BankContext,
  invitationId: string,
): Promise<{ email: string }> {
  const invitation = await context.db
    .updateTable("invitations")
    // Whoever sends it again answers for it from then on.
    .set({ sentAt: context.now, invitedBy: context.caller.id })
    .where("id", "=", invitationId)
    .returning(["id", "email", "role"])
    .executeTakeFirstOrThrow();
  await send(context, invitation, spend);
  context.audit({ email: invitation.email, role: invitation.role });
  return { email: invitation.email };
}

export async function withdrawInvitation(
  { db, audit, review }: BankContext,
  invitationId: string,
): Promise<void> {
  const { email, role } = await db
    .deleteFrom("invitations")
    .where("id", "=", invitationId)
    .returning(["email", "role"])
    .executeTakeFirstOrThrow();
  review({
    title: "Withdraw this invitation?",
    facts: [
      ["Sent to", email],
      ["As", role],
    ],
    warnings: ["The link that they were sent stops working."],
    confirmLabel: "Withdraw invitation",
    destructive: true,
  });
  audit({ email, role });
}

async function send(
  context: BankContext,
  { id, email, role }: { id: string; email: string; role: InvitedRole },
  countForMailbox: typeof spend | typeof trySpend,
): Promise<void> {
  const { bank } = context;
  // Counted for each bank apart, so that one cannot learn of, or use up, another's invitations.
  await spend(context, LIMITS.invitationsFromBank, bank.id);
  if ((await countForMailbox(context, LIMITS.invitationsToMailbox, bank.id, email)) === false)
    return;
  await mailInvitation(context, { id, email, role, bankId: bank.id, bankName: bank.name });
}
