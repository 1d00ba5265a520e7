import { sql } from "kysely";
import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { lockStaffOf } from "~/access/references/staff-lock.server";
import { queueMail } from "~/outbox/mail/queue.server";
import type { Database } from "~db/connection";
import { notice } from "~emails/notice";

/** The owners who can sign in. */
export function activeOwners(
  db: Database,
  bankId: string,
): Promise<{ id: string; email: string }[]> {
  return db
    .selectFrom("logins")
    .select(["id", "email"])
    .where("id", "in", sql<string>`(select active_owners(${bankId}))`)
    .execute();
}

export async function tellOwners(
  context: Context,
  bankId: string,
  details: Parameters<typeof notice>[0],
): Promise<void> {
  for (const owner of await activeOwners(context.db, bankId))
    await queueMail(context, owner.email, notice(details));
}

/** Makes a change, and refuses it if the bank would be left without an active owner. */
export async function keepingAnOwner(
  db: Database,
  bankId: string,
  change: () => Promise<unknown>,
): Promise<void> {
  // One at a time, or two owners could each remove the other.
  await lockStaffOf(db, bankId);
  await change();
  if ((await activeOwners(db, bankId)).length === 0)
    throw new Refusal("last-owner", "A bank always keeps one active owner, and this is its last.");
}
