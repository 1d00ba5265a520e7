import { z } from "zod";
import type { Bank } from "~/access/bank.server";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { plainRate } from "~/input/rate";
import { valueOn } from "~/ledger/calendar";
import { bearingAccounts } from "~/ledger/interest/bearing.server";
import { postingDateFor, savingsOutlook, yearlyYield } from "~/ledger/interest/savings";
import type { Loan } from "~/ledger/loans/loan-interest";
import type { InstalmentState } from "~/ledger/loans/loan-standing";
import { loanStanding } from "~/ledger/loans/loan-standing";
import type { Instalment, ScheduleRow } from "~/ledger/loans/schedule";
import { scheduleRows } from "~/ledger/loans/schedule";
import type { Money } from "~/ledger/money";
import { money } from "~/ledger/money";
import type { Database } from "~db/connection";
import type { DayCount } from "~db/vocabulary";
import type { Account } from "../accounts.server";

export interface SavingsView {
  rate: string;
  yearlyYield: string;
  accrued: Money;
  nextPostingOn: string;
  maturity: { on: string; value: Money | null; released: boolean } | null;
}

export interface LoanView {
  rate: string;
  dayCount: DayCount;
  payoff: Money;
  arrears: Money | null;
  daysPastDue: number;
  next: { dueOn: string; amount: Money } | null;
  schedule: (ScheduleRow & { state: InstalmentState })[];
}

/** How an account's interest stands today. It is right even while the day close is late. */
export async function interestViewOf(
  db: Database,
  account: Account,
  bank: Bank,
  today: string,
): Promise<{ savings: SavingsView | null; loan: LoanView | null }> {
  const [bearing] = await bearingAccounts(db, [account.id]);
  if (!bearing) return { savings: null, loan: null };
  if (bearing.kind === "loan")
    return {
      savings: null,
      loan: loanView(bearing, await keptSchedule(db, account.id), bank, today),
    };

  const unbookedBy = (date: string): bigint => {
    const { due, accruedMinor } = savingsOutlook(bearing, date);
    return due.reduce((sum, { amountMinor }) => sum + amountMinor, accruedMinor);
  };
  const { maturesOn, releasedAt, balanceMinor } = account;
  const rate = plainRate(valueOn(bearing.rates, today, "0"));
  const savings = {
    rate,
    yearlyYield: yearlyYield(rate, bearing),
    accrued: money(unbookedBy(today), bank),
    nextPostingOn: postingDateFor(today, bearing),
    maturity: maturesOn
      ? {
          on: maturesOn,
          released: releasedAt !== null,
          value: maturesOn > today ? money(balanceMinor + unbookedBy(maturesOn), bank) : null,
        }
      : null,
  };
  return { savings, loan: null };
}

function keptSchedule(db: Database, accountId: string): Promise<Instalment[]> {
  return db
    .selectFrom("instalments")
    .select(["dueOn", "principalMinor", "interestMinor"])
    .where("accountId", "=", accountId)
    .orderBy("dueOn")
    .execute();
}

function loanView(loan: Loan, schedule: Instalment[], bank: Bank, today: string): LoanView {
  const { states, arrearsMinor, daysPastDue, next, payoffMinor } = loanStanding(
    loan,
    schedule,
    today,
  );
  return {
    rate: plainRate(loan.rate),
    dayCount: loan.dayCount,
    payoff: money(payoffMinor, bank),
    arrears: arrearsMinor > 0n ? money(arrearsMinor, bank) : null,
    daysPastDue,
    next: next && { dueOn: next.dueOn, amount: money(next.amountMinor, bank) },
    schedule: scheduleRows(schedule, bank).map((row, index) => ({
      ...row,
      state: states[index] ?? "upcoming",
    })),
  };
}

export const exportKeptSchedule = operation({
  name: "account.export-schedule",
  permission: "account.view",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  run: async ({ db, input, bank }) => ({
    rows: scheduleRows(await keptSchedule(db, input.accountId), bank),
  }),
});
