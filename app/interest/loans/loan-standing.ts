import { addDays, daysBetween, later } from "~/values/calendar";
import { least } from "~/values/money";
import type { Loan } from "./loan-interest";
import { debtFrom, loanOutlook } from "./loan-interest";
import type { Instalment } from "./schedule";
import { totalOf } from "./schedule";

export type InstalmentState = "paid" | "overdue" | "due" | "upcoming";

export interface LoanStanding {
  states: InstalmentState[];
  arrearsMinor: bigint;
  daysPastDue: number;
  /** Beyond the arrears. Null when no instalment is still to come. */
  next: { dueOn: string; amountMinor: bigint } | null;
  payoffMinor: bigint;
}

/** Repayments fill the schedule from its top. The last instalment is whatever is still owed by then. */
export function loanStanding(
  loan: Loan,
  schedule: Instalment[],
  today: string,
  lateThrough: string = addDays(today, -1),
): LoanStanding {
  const { principalMinor, interestMinor, repaidMinor } = debtFrom(loan.lines);
  const owedOn = (date: string): { charged: bigint; payoff: bigint } => {
    const { due, accruedMinor } = loanOutlook(loan, date);
    const charged = due.reduce(
      (sum, { amountMinor }) => sum + amountMinor,
      principalMinor + interestMinor,
    );
    return { charged, payoff: charged + accruedMinor };
  };
  const owed = owedOn(today);

  let scheduledMinor = 0n;
  const rows = schedule.map((row, index) => {
    scheduledMinor += totalOf(row);
    const isLast = index === schedule.length - 1;
    // What it takes to be up to date with this row and all before it.
    const shortMinor = isLast ? null : scheduledMinor - repaidMinor;
    const paid = owed.payoff === 0n || (shortMinor !== null && shortMinor <= 0n);
    const state: InstalmentState = paid
      ? "paid"
      : row.dueOn <= lateThrough
        ? "overdue"
        : row.dueOn <= today
          ? "due"
          : "upcoming";
    return { dueOn: row.dueOn, shortMinor, state };
  });

  const overdue = rows.filter(({ state }) => state === "overdue");
  const arrearsMinor =
    overdue.length > 0 ? least(overdue.at(-1)?.shortMinor ?? owed.charged, owed.charged) : 0n;
  const coming = rows.find(({ state }) => state === "due" || state === "upcoming");
  const owedThen = coming ? owedOn(later(coming.dueOn, today)).payoff : 0n;
  const nextMinor = least(coming?.shortMinor ?? owedThen, owedThen) - arrearsMinor;

  return {
    states: rows.map(({ state }) => state),
    arrearsMinor,
    daysPastDue: overdue[0] && arrearsMinor > 0n ? daysBetween(overdue[0].dueOn, today) : 0,
    next: coming && nextMinor > 0n ? { dueOn: coming.dueOn, amountMinor: nextMinor } : null,
    payoffMinor: owed.payoff,
  };
}
