import type { BankContext } from "~/access/model/context";
import { issueUploadLink } from "~/customers/upload-link.server";
import { emit } from "~/outbox/webhooks/events.server";
import { STATUSES } from "~/values/account-statuses";
import { businessDate } from "~/values/business-date";
import type { AccountStatus } from "~db/vocabulary";
import { applicationDecided } from "~emails/application-decided";
import type { AboutAccount, Letter } from "~emails/letter";
import { statusChanged } from "~emails/status-changed";
import type { Account } from "../accounts.server";
import { endLoans } from "../loans/follow-loans.server";
import { mailHolder } from "../mail-holder.server";

/** Changes the status, keeps it in the history and tells the holder. */
export async function setStatus(
  context: BankContext,
  account: Account,
  status: AccountStatus,
  reason: string,
  ownLetter?: (about: AboutAccount) => Letter,
): Promise<void> {
  const { db, now, bank, caller, audit } = context;
  // Without a fresh start, an account made active would turn dormant again the same night.
  const effects = {
    active: { lastActiveOn: businessDate(bank, now) },
    closed: { interestDueOn: null },
  };
  await db
    .updateTable("accounts")
    .set({ status, ...(status === "active" || status === "closed" ? effects[status] : {}) })
    .where("id", "=", account.id)
    .execute();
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
  if (status === "closed")
    await db
      .updateTable("standingOrders")
      .set({ status: "cancelled", note: "The account has been closed." })
      .where((eb) => eb.and({ accountId: account.id, status: "running" }))
      .execute();
  if (status === "closed" && account.kind === "loan") await endLoans(context, [account.id]);
  audit({ before: account.status, after: status, reason });

  await emit(context, "account.status-changed", [
    { accountId: account.id, from: account.status, to: status },
  ]);

  const uploadUrl = status === "kyc-required" ? await issueUploadLink(context, account) : undefined;
  const { label, meaning } = STATUSES[status];
  await mailHolder(
    context,
    account,
    (about) =>
      ownLetter?.(about) ??
      (account.status === "pending-approval"
        ? applicationDecided({ ...about, approved: status === "active" })
        : statusChanged({ ...about, status: label, meaning, uploadUrl })),
  );
}
