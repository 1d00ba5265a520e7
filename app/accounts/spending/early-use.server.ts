import type { BankContext } from "~/access/model/context";
import { clearLoan } from "~/ledger/acting-alone.server";
import { businessDate } from "~/values/business-date";

/** Whoever took a cheque, and then ends its hold early, lends that money on their own word. */
export async function clearEarlyUse(context: BankContext, chequeId: string): Promise<void> {
  const { db, now, bank, caller } = context;
  const hold = await db
    .selectFrom("holds")
    .innerJoin("accounts", "accounts.id", "holds.accountId")
    .select(["accounts.id", "customerId", "amountMinor"])
    .where(
      "accountId",
      "=",
      db.selectFrom("cheques").select("accountId").where("id", "=", chequeId),
    )
    .where((eb) => eb.and({ chequeId, placedBy: caller.id }))
    .where("holds.releasedAt", "is", null)
    .where("until", ">=", businessDate(bank, now))
    .executeTakeFirst();
  if (hold) await clearLoan(context, hold, hold.amountMinor);
}
