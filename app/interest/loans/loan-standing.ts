import { addDays, daysBetween, later } from "~/values/calendar";
import { least } from "~/values/money";
import { type Debt, debtOf, owedOf } from "./debt";
import type { Loan } from "./loan";
import { loanOutlook } from "./loan-interest";
import { totalOf } from "./schedule";

export type InstalmentState = "paid" | "overdue" | "due" | "upcoming";

export interface LoanStanding {
  debt: Debt;
  /** Of the rows of the schedule in force. */
  states: InstalmentState[];
  arrearsMinor: bigint;
  daysPastDue: number;
  /** The arrears, with what has fallen due and is not late yet. */
  dueMinor: bigint;
  /** Beyond the arrears. Null when no instalment is still to come. */
  next: { dueOn: string; amountMinor: bigint } | null;
  payoffMinor: bigint;
}

/** Repayments fill the schedule from its top. The last instalment is whatever is still owed by then. */
export function loanStanding(
  loan: Loan,
  today: string,
  lateThrough: string = addDays(today, -1),
): LoanStanding {
  const debt = debtOf(loan);
  const owedOn = (date: string): { charged: bigint; payoff: bigint } => {
    const { due, accruedMinor } = loanOutlook(loan, date, debt);
    const charged = due.reduce((sum, { amountMinor }) => sum + amountMinor, owedOf(debt));
    return { charged, payoff: charged + accruedMinor };
  };
  const owed = owedOn(today);

  let scheduledMinor = 0n;
  const rows = debt.schedule.rows.map((row, index, all) => {
    scheduledMinor += totalOf(row);
    const isLast = index === all.length - 1;
    const paid = owed.payoff === 0n || (!isLast && scheduledMinor <= debt.repaidMinor);
    const state: InstalmentState = paid
      ? "paid"
      : row.dueOn <= lateThrough
        ? "overdue"
        : row.dueOn <= today
          ? "due"
          : "upcoming";
    // What it takes to be up to date with this row and all before it. Fees are covered first.
    const shortMinor = isLast ? null : scheduledMinor - debt.repaidMinor + debt.feesMinor;
    return { dueOn: row.dueOn, shortMinor, state };
  });
  const toCatchUpWith = (row: (typeof rows)[number] | undefined, mostMinor: bigint): bigint =>
    row ? least(row.shortMinor ?? mostMinor, mostMinor) : 0n;

  const overdue = rows.filter(({ state }) => state === "overdue");
  const arrearsMinor = toCatchUpWith(overdue.at(-1), owed.charged);
  const coming = rows.find(({ state }) => state === "due" || state === "upcoming");
  const owedThen = coming ? owedOn(later(coming.dueOn, today)).payoff : 0n;
  const nextMinor = toCatchUpWith(coming, owedThen) - arrearsMinor;
  const lastDue = rows.findLast(({ state }) => state === "overdue" || state === "due");

  return {
    debt,
    states: rows.map(({ state }) => state),
    arrearsMinor,
    daysPastDue: overdue[0] && arrearsMinor > 0n ? daysBetween(overdue[0].dueOn, today) : 0,
    dueMinor: toCatchUpWith(lastDue, owed.payoff),
    next: coming && nextMinor > 0n ? { dueOn: coming.dueOn, amountMinor: nextMinor } : null,
    payoffMinor: owed.payoff,
  };
}
