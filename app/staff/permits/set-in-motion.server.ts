import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import type { Permit } from "~/access/model/person";
import type { Permission } from "~/access/model/roles";
import { operationNamed } from "~/access/run/catalogue.server";

const INVITES_HOLDERS: Permission[] = [
  "account.open",
  "account.invite-holder",
  "holder.add",
  "customer.change-email",
];
const MAILS_UPLOAD_LINKS: Permission[] = ["document.review", "account.change-status"];

/** Ends the invitations, requests and links that a person's remaining permits would not let them make. */
export async function endWhatTheySetInMotion(
  { db, now, bank, audit }: BankContext,
  loginId: string,
  remaining: Permit[],
): Promise<void> {
  const placesOf = (permissions: (Permission | null | undefined)[]): (string | null)[] =>
    remaining
      .filter(({ implied }) => permissions.some((one) => one && implied.has(one)))
      .map(({ entityId }) => entityId);
  const onAccountWithout = (permissions: Permission[]) => sql<boolean>`exists (
    select from accounts a where a.id = account_id
      and not array[a.id, a.branch_id, a.bank_id] && ${placesOf(permissions)}::uuid[])`;

  const invitesStaff = placesOf(["staff.invite"]).length > 0;
  const invitations = await db
    .deleteFrom("invitations")
    .where("invitedBy", "=", loginId)
    .where(
      sql<boolean>`(${onAccountWithout(INVITES_HOLDERS)} or account_id is null and not ${invitesStaff})`,
    )
    .executeTakeFirstOrThrow();

  const links = await db
    .updateTable("apiKeys")
    .set({ revokedAt: now })
    .where((eb) => eb.and({ createdBy: loginId, kind: "link" }))
    .where("revokedAt", "is", null)
    .where(onAccountWithout(MAILS_UPLOAD_LINKS))
    .executeTakeFirstOrThrow();

  // One that is being decided holds its row, and finds for itself that the permit is gone.
  const waiting = await db
    .selectFrom("approvals")
    .select(["id", "operation", "branchId"])
    .where((eb) => eb.and({ requestedBy: loginId, status: "waiting" }))
    .forNoKeyUpdate()
    .skipLocked()
    .execute();
  const lapsed = waiting.filter(({ operation, branchId }) => {
    const permission = operationNamed(operation)?.permission ?? "";
    return !remaining.some(
      (permit) =>
        permit.implied.has(permission) &&
        (permit.entityId === bank.id || permit.branchId === branchId),
    );
  });
  await db
    .updateTable("approvals")
    .set({
      status: "withdrawn",
      decidedAt: now,
      note: "Whoever asked no longer holds the permit for it.",
    })
    .where("id", "=", sql<string>`any (${lapsed.map(({ id }) => id)}::uuid[])`)
    .execute();

  const ended = {
    invitations: Number(invitations.numDeletedRows),
    links: Number(links.numUpdatedRows),
    requests: lapsed.length,
  };
  if (Object.values(ended).some(Boolean)) audit({ ended });
}
