import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { lateThrough } from "~/banks/calendar.server";
import { interestBasesOf } from "~/interest/interest-basis.server";
import type { Loan } from "~/interest/loans/loan-interest";
import type { InstalmentState } from "~/interest/loans/loan-standing";
import { loanStanding } from "~/interest/loans/loan-standing";
import type { Instalment, ScheduleRow } from "~/interest/loans/schedule";
import { scheduleRows } from "~/interest/loans/schedule";
import { netOf, postingDateFor, savingsOutlook, taxRateOn, yearlyYield } from "~/interest/savings";
import { PLAIN_TERMS } from "~/interest/terms";
import { valueOn } from "~/values/calendar";
import type { Money } from "~/values/money";
import { money } from "~/values/money";
import { plainRate } from "~/values/rate";
import type { Database } from "~db/connection";
import type { DayCount, Tiering } from "~db/vocabulary";
import type { Account } from "../accounts.server";

export interface SavingsView {
  rate: string;
  yearlyYield: string;
  tiering: Tiering;
  tiers: { above: Money; rate: string }[];
  taxRate: string | null;
  /** After tax, and less what an overdraft has cost. */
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
  const [basis] = await interestBasesOf(db, [account.id]);
  if (!basis) return { savings: null, loan: null };
  if (basis.kind === "loan")
    return {
      savings: null,
      loan: loanView(
        basis,
        await keptSchedule(db, account.id),
        bank,
        today,
        await lateThrough(db, bank, today),
      ),
    };

  const unbookedBy = (date: string): bigint => {
    const { due, accrued } = savingsOutlook(basis, date);
    return [...due, accrued].reduce((sum, booking) => sum + netOf(booking), 0n);
  };
  const { maturesOn, releasedAt, balanceMinor } = account;
  const terms = valueOn(basis.terms ?? [], today, PLAIN_TERMS);
  const rate = plainRate(valueOn(basis.rates, today, "0"));
  const savings = {
    rate,
    yearlyYield: yearlyYield(rate, basis),
    tiering: terms.tiering,
    tiers: terms.tiers.map((tier) => ({
      above: money(BigInt(tier.aboveMinor), bank),
      rate: tier.rate,
    })),
    taxRate: taxRateOn(basis, today),
    accrued: money(unbookedBy(today), bank),
    nextPostingOn: postingDateFor(today, basis),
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

function loanView(
  loan: Loan,
  schedule: Instalment[],
  bank: Bank,
  today: string,
  lastLateDay: string,
): LoanView {
  const { states, arrearsMinor, daysPastDue, next, payoffMinor } = loanStanding(
    loan,
    schedule,
    today,
    lastLateDay,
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
