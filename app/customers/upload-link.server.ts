import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { newSecret } from "~/access/caller/key-secrets.server";
import type { BankContext } from "~/access/model/context";
import { inGroupsOfFour } from "~/values/account-number-format";

const LINK_MS = 7 * 24 * 60 * 60 * 1000;

/** A link on which one account's holder can upload documents. It replaces any earlier one. */
export async function issueUploadLink(
  context: BankContext,
  { id: accountId, number }: { id: string; number: string },
): Promise<string> {
  const { db, now, vault, site, bank, caller } = context;
  await revokeUploadLinks(context, [accountId]);
  const id = randomUUID();
  const { secret, columns } = newSecret(vault, id, "link");
  await db
    .insertInto("apiKeys")
    .values({
      ...columns,
      id,
      kind: "link",
      name: `Documents for ${inGroupsOfFour(number)}`,
      permissions: ["document.upload"],
      accountId,
      bankId: bank.id,
      createdBy: caller.id,
      createdAt: now,
      expiresAt: new Date(now.getTime() + LINK_MS),
    })
    .execute();
  return `${site.publicUrl}/upload/${accountId}/${secret}`;
}

export async function revokeUploadLinks(
  { db, now }: BankContext,
  accountIds: string[],
): Promise<void> {
  await db
    .updateTable("apiKeys")
    .set({ revokedAt: now })
    .where("accountId", "=", sql<string>`any (${accountIds}::uuid[])`)
    .where("revokedAt", "is", null)
    .execute();
}
