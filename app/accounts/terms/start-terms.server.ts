import type { BankContext } from "~/access/model/context";
import { nextDueOn } from "~/interest/book-interest.server";
import type { AccountType } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { addMonths } from "~/values/calendar";
import type { Account } from "../accounts.server";

/** The columns of an account whose term starts today. It keeps them, whatever becomes of its type. */
export function termsFrom(type: AccountType, today: string) {
  const { kind, compounding, posting, dayCount, termMonths } = type;
  const maturesOn = kind === "investment" && termMonths ? addMonths(today, termMonths) : null;
  // A loan's interest starts with its payout, if it ever has one.
  const interestDueOn =
    kind === "investment" ? nextDueOn({ kind, compounding, posting, maturesOn }, today) : null;
  return {
    openingRate: type.interestRate,
    compounding,
    posting,
    dayCount,
    termMonths,
    termFrom: today,
    maturesOn,
    interestFrom: today,
    interestDueOn,
  };
}

/** A fixed deposit that was applied for runs its term from its approval. */
export async function restartTerm({ db, bank, now }: BankContext, account: Account): Promise<void> {
  if (!account.maturesOn || !account.termMonths) return;
  const termFrom = businessDate(bank, now);
  const maturesOn = addMonths(termFrom, account.termMonths);
  const interestDueOn = nextDueOn(
    { ...account, kind: "investment", maturesOn },
    account.interestFrom,
  );
  await db
    .updateTable("accounts")
    .set({ termFrom, maturesOn, interestDueOn })
    .where("id", "=", account.id)
    .execute();
}
