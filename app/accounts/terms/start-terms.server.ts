import type { Bank } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import type { Review } from "~/access/model/review";
import { nextDueOn } from "~/interest/book-interest.server";
import type { Instalment } from "~/interest/loans/schedule";
import { scheduleFor, scheduleRows } from "~/interest/loans/schedule";
import type { AccountType } from "~/products/account-types.server";
import { USUAL_LOAN_MONTHS } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { addDays, addMonths } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { formatMinor, formatMoney } from "~/values/money";
import type { DayCount } from "~db/vocabulary";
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

interface Lent {
  openingRate: string;
  dayCount: DayCount;
  termMonths: number | null;
}

export function scheduleOf(
  { openingRate: rate, dayCount, termMonths }: Lent,
  amountMinor: bigint,
  start: string,
): Instalment[] {
  return scheduleFor({
    amountMinor,
    rate,
    dayCount,
    months: termMonths ?? USUAL_LOAN_MONTHS,
    start,
  });
}

/** Keeps the schedule of a loan that is paid out today, and starts its interest. */
export async function startLoan(
  { db, bank, now }: BankContext,
  accountId: string,
  schedule: Instalment[],
): Promise<void> {
  const start = businessDate(bank, now);
  const interestFrom = addDays(start, 1);
  await db
    .insertInto("instalments")
    .values(schedule.map((row) => ({ ...row, bankId: bank.id, accountId })))
    .execute();
  await db
    .updateTable("accounts")
    .set({
      termFrom: start,
      interestFrom,
      interestDueOn: nextDueOn({ kind: "loan", start }, interestFrom),
    })
    .where("id", "=", accountId)
    .execute();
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

/** A schedule as a review shows it. */
export function previewOf(schedule: Instalment[], bank: Bank): NonNullable<Review["preview"]> {
  const interestMinor = schedule.reduce((sum, row) => sum + row.interestMinor, 0n);
  return {
    title: `${schedule.length} monthly instalments, with ${formatMinor(interestMinor, bank)} of interest in all`,
    headings: ["Due", "Principal", "Interest", "Total", "Balance"],
    rows: scheduleRows(schedule, bank).map((row) => [
      formatDay(row.dueOn, bank.locale),
      ...[row.principal, row.interest, row.total, row.balance].map(formatMoney),
    ]),
  };
}
