import { sql } from "kysely";
import type { Context } from "~/access/model/context";
import type { Database } from "~db/connection";
import type { InvitedRole, LoginKind } from "~db/vocabulary";
import { invitation as invitationLetter } from "~emails/invitation";
import { mailLink } from "./links.server";

/** An invitation as its recipient may see it. */
export interface Invitation {
  id: string;
  bankId: string;
  bankName: string;
  email: string;
  name: string | null;
  role: InvitedRole;
  /** A suspension stands in its way: of the bank, the branch, the account or whoever sent it. */
  waits: boolean;
}

export function invitationsTo(db: Database, email: string, id?: string): Promise<Invitation[]> {
  return db
    .selectFrom("invitations")
    .innerJoin("banks", "banks.id", "invitations.bankId")
    .select([
      "invitations.id",
      "bankId",
      "banks.name as bankName",
      "email",
      "invitations.name",
      "role",
    ])
    .select(sql<boolean>`invitation_waits(invitations.id)`.as("waits"))
    .where("email", "=", email)
    .$if(id !== undefined, (query) => query.where("invitations.id", "=", id ?? null))
    .orderBy("sentAt", "desc")
    .limit(100)
    .execute();
}

export function isStaffRole(role: InvitedRole): boolean {
  return role === "manager" || role === "staff" || role === "accountant";
}

/** Which suspension it is, is not the recipient's to know. */
export function whyItWaits({ waits, bankName }: Invitation): string | null {
  return waits
    ? `This invitation is on hold, and cannot be accepted at present. Try again later, or ask ${bankName}.`
    : null;
}

/** Why this login cannot accept, or null if it can. Only the recipient is ever told. */
export function conflictWith(
  login: { kind: LoginKind; bankId: string | null },
  invitation: Invitation,
): string | null {
  const { role, bankId } = invitation;
  if (isStaffRole(role) ? login.bankId === bankId : login.kind === "customer")
    return whyItWaits(invitation);
  const reason = isStaffRole(role)
    ? "A member of staff needs an address that has no other login."
    : "A staff address cannot also be a customer's or a nominee's.";
  return `${reason} Ask the bank to invite you at another address.`;
}

/** Turns the invitation into its permit. False if it was withdrawn or accepted meanwhile. */
export async function bindInvitation(
  { db, now }: Context,
  invitationId: string,
  loginId: string,
): Promise<boolean> {
  const { rows } = await sql<{ granted: number }>`
    select accept_invitation(${invitationId}, ${loginId}, ${now}) as granted`.execute(db);
  return (rows[0]?.granted ?? 0) > 0;
}

export function mailInvitation(
  context: Context,
  { id, bankId, bankName, email, role }: Omit<Invitation, "name" | "waits">,
): Promise<void> {
  return mailLink(context, { purpose: "invitation", email, bankId, invitationId: id }, (url) =>
    invitationLetter({ bankName, role, url }),
  );
}
