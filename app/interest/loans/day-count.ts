import type { Step } from "~/values/calendar";
import {
  addDays,
  addMonths,
  daysBetween,
  endOfPeriod,
  stretches,
  valueOn,
} from "~/values/calendar";
import type { DayCount } from "~db/vocabulary";
import { inMillionths, MILLIONTHS } from "../arithmetic";

/** The days from `first` to `last`, both included, that end on a due date. */
export interface LoanPeriod {
  first: string;
  last: string;
}

/** Period k leaves out the day on which it starts, and is counted from the payout each time. */
export function nthPeriod(start: string, k: number): LoanPeriod {
  return { first: addDays(addMonths(start, k - 1), 1), last: addMonths(start, k) };
}

/** The period that a day after the payout lies in. They go on after the last instalment. */
export function periodHolding(start: string, date: string): LoanPeriod {
  const monthOf = (day: string): number => Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7));
  const k = Math.max(1, monthOf(date) - monthOf(start));
  const period = nthPeriod(start, k);
  return date <= period.last ? period : nthPeriod(start, k + 1);
}

export interface Fraction {
  over: bigint;
  under: bigint;
}

interface Rated {
  rate: string;
  dayCount: DayCount;
}

/**
 * The interest, as an exact fraction of minor units, on some days of one period. `principals` says
 * what is outstanding at the start of each day.
 */
export function interestOver(
  { rate, dayCount }: Rated,
  period: LoanPeriod,
  days: LoanPeriod,
  principals: Step<bigint>[],
): Fraction {
  const newYear = `${period.last.slice(0, 4)}-01-01`;
  let weighted = 0n;
  for (const stretch of stretches(days.first, days.last, [
    newYear,
    ...principals.map(({ from }) => from),
  ])) {
    // Over 365 x 366, a day of a common year weighs 366, and one of a leap year 365.
    const weight = dayCount === "ACT/ACT" ? (isInLeapYear(stretch.from) ? 365 : 366) : 1;
    weighted += valueOn(principals, stretch.from, 0n) * BigInt(stretch.days * weight);
  }
  const daysAYear = {
    "30/360": 12 * (daysBetween(period.first, period.last) + 1),
    "ACT/365": 365,
    "ACT/ACT": 365 * 366,
  }[dayCount];
  return { over: weighted * inMillionths(rate), under: BigInt(daysAYear) * MILLIONTHS };
}

export function periodRate(terms: Rated, period: LoanPeriod): Fraction {
  return interestOver(terms, period, period, [{ from: period.first, value: 1n }]);
}

function isInLeapYear(date: string): boolean {
  return endOfPeriod(`${date.slice(0, 4)}-02-01`, 1).endsWith("29");
}
