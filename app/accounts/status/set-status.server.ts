import type { BankContext } from "~/access/context.server";
import { queueMail } from "~/mail/queue.server";
import type { AccountStatus } from "~db/vocabulary";
import { statusChanged } from "~emails/status-changed";
import type { Account } from "../accounts.server";
import { findCustomer } from "../customers/customers.server";
import { endingOf } from "../number-format";
import { STATUSES } from "../statuses";

/** Changes the status, keeps it in the history and tells the holder. */
export async function setStatus(
  context: BankContext,
  account: Account,
  status: AccountStatus,
  reason: string,
): Promise<void> {
  const { db, now, bank, caller, site, audit } = context;
  await db.updateTable("accounts").set({ status }).where("id", "=", account.id).execute();
  await db
    .insertInto("statusChanges")
    .values({
      bankId: bank.id,
      accountId: account.id,
      fromStatus: account.status,
      toStatus: status,
      reason,
      changedBy: caller.id,
      changedAt: now,
    })
    .execute();
  audit({ before: account.status, after: status, reason });

  const { email } = await findCustomer(db, account.customerId);
  if (!email) return;
  const { label, meaning } = STATUSES[status];
  const url = `${site.publicUrl}/accounts/${account.id}`;
  await queueMail(
    context,
    email,
    statusChanged({
      bankName: bank.name,
      ending: endingOf(account.number),
      status: label,
      meaning,
      url,
    }),
  );
}
