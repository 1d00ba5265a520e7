import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { type Account, describeAccount, selectAccounts } from "~/accounts/accounts.server";
import { availableOn } from "~/ledger/available";
import { businessDate } from "~/values/business-date";
import type { Choice } from "~/values/choice";
import { formatMinor } from "~/values/money";

const isEveryday = ({ kind, isShares, maturesOn }: Account): boolean =>
  kind === "investment" && !isShares && !maturesOn;

/** The borrower's accounts that a loan can be paid into and out of, as far as the caller may use them. */
export async function ownSavingsOf(
  { db, now, bank, scope }: BankContext,
  /** Null for all that a customer may pay from, as the second borrower of a joint loan needs. */
  borrower: Account | null,
): Promise<Choice[]> {
  const accounts = await selectAccounts(db)
    .where((eb) => eb.and({ customerId: borrower?.customerId }))
    .where("status", "not in", ["closed", "pending-approval"])
    .where(scope({ branch: "accounts.branchId", account: "accounts.id" }, "account.transfer"))
    .orderBy("openedAt")
    .limit(100)
    .execute();
  const today = businessDate(bank, now);
  return accounts.filter(isEveryday).map((account) => ({
    value: account.id,
    label: describeAccount(account),
    hint: `${formatMinor(availableOn(account, today), bank)} available`,
  }));
}

export function refuseUnlessOwnSavings(loan: Account, account: Account, field: string): void {
  if (account.customerId !== loan.customerId || !isEveryday(account))
    throw new Refusal(
      "not-own-savings",
      "Choose savings of the borrower's own that are neither shares nor a fixed deposit.",
      field,
    );
}
