import type { Step } from "~/values/calendar";
import { addDays, earlier, FOREVER } from "~/values/calendar";
import { least } from "~/values/money";
import type { DayCount, EntryKind } from "~db/vocabulary";
import { divideRounding } from "../arithmetic";
import type { Booking, Outlook } from "../savings";
import { interestOver, periodHolding } from "./day-count";

/** A line of a loan account, signed as on its statement: a debt is negative. */
export interface LoanLine {
  entryId: string;
  kind: EntryKind;
  reversesId: string | null;
  date: string;
  amountMinor: bigint;
}

export interface Loan {
  rate: string;
  dayCount: DayCount;
  start: string;
  /** The first day whose interest has not been charged. */
  interestFrom: string;
  /** All of them, oldest first. */
  lines: LoanLine[];
}

export interface Debt {
  /** The principal at the start of each day. */
  principals: Step<bigint>[];
  principalMinor: bigint;
  /** Charged and not yet repaid. It bears no interest. */
  interestMinor: bigint;
  repaidMinor: bigint;
}

/** Splits a loan's history into principal and interest. A repayment covers charged interest first. */
export function debtFrom(lines: LoanLine[]): Debt {
  const debt: Debt = { principals: [], principalMinor: 0n, interestMinor: 0n, repaidMinor: 0n };
  const interestPaidBy = new Map<string | null, bigint>();

  for (const { entryId, kind, reversesId, date, amountMinor } of lines) {
    let toInterest = 0n;
    if (kind === "interest") toInterest = amountMinor;
    // A reversed payout takes back principal, and interest only where too little of that is left.
    else if (kind === "reversal" && amountMinor > 0n)
      toInterest = amountMinor - least(amountMinor, debt.principalMinor);
    else if (amountMinor > 0n) toInterest = least(amountMinor, debt.interestMinor);
    // A reversed repayment gives back exactly what it had covered.
    else toInterest = -(interestPaidBy.get(reversesId) ?? 0n);

    interestPaidBy.set(entryId, toInterest);
    debt.interestMinor -= toInterest;
    debt.principalMinor -= amountMinor - toInterest;
    if (kind !== "interest" && kind !== "opening") debt.repaidMinor += amountMinor;
    // An imported loan was owed before its first line. `interestFrom` says from when that counts.
    debt.principals.push({
      from: kind === "opening" ? FOREVER : addDays(date, 1),
      value: debt.principalMinor,
    });
  }
  return debt;
}

/** Interest is charged at the start of a due date, so `today` itself already counts. */
export function loanOutlook(loan: Loan, today: string): Outlook {
  const { principals } = debtFrom(loan.lines);
  const due: Booking[] = [];
  let { interestFrom } = loan;

  for (;;) {
    const period = periodHolding(loan.start, interestFrom);
    const { over, under } = interestOver(
      loan,
      period,
      { first: interestFrom, last: earlier(period.last, today) },
      principals,
    );
    const amountMinor = divideRounding(over, under);
    if (period.last > today) return { due, interestFrom, accruedMinor: amountMinor };
    due.push({ date: period.last, amountMinor });
    interestFrom = addDays(period.last, 1);
  }
}
