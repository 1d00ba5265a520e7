import type { JobContext } from "~/access/model/context";
import { emit } from "~/outbox/webhooks/events.server";
import type { AccountStatus } from "~db/vocabulary";
import type { AboutAccount, Letter } from "~emails/letter";
import { mailHolders } from "../mail-holders.server";

interface Change {
  from: AccountStatus;
  to: AccountStatus;
  reason: string;
  letter(about: AboutAccount): Letter;
}

/** For a change that follows from the bank's own rules, with nobody behind it. */
export async function setStatusByBank(
  context: JobContext,
  accountIds: string[],
  { from, to, reason, letter }: Change,
): Promise<void> {
  const { db, now, bank } = context;
  await db
    .updateTable("accounts")
    .set({ status: to, ...(to === "closed" && { interestDueOn: null }) })
    .where("id", "in", accountIds)
    .execute();
  const change = { bankId: bank.id, fromStatus: from, toStatus: to, reason, changedAt: now };
  await db
    .insertInto("statusChanges")
    .values(accountIds.map((accountId) => ({ ...change, accountId })))
    .execute();
  await emit(
    context,
    "account.status-changed",
    accountIds.map((accountId) => ({ accountId, from, to })),
  );
  await mailHolders(context, accountIds, letter);
}
