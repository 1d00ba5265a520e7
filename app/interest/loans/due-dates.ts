import { addDays, addMonths, daysBetween } from "~/values/calendar";
import type { Frequency } from "~db/vocabulary";

export interface Fraction {
  over: bigint;
  under: bigint;
}

/** What decides a loan's due dates. */
export interface Rhythm {
  /** The day of the payout. */
  start: string;
  frequency: Frequency;
  /** With one of its own, later dates count from it. */
  firstDue: string | null;
}

/** The days from `first` to `last`, both included, that end on a due date. */
export interface LoanPeriod {
  first: string;
  last: string;
  /** How much of a year it is under 30/360. */
  years: Fraction;
}

export const PERIODS = {
  weekly: { unit: "weekly", units: 1, aYear: 52 },
  fortnightly: { unit: "weekly", units: 2, aYear: 26 },
  monthly: { unit: "monthly", units: 1, aYear: 12 },
  quarterly: { unit: "monthly", units: 3, aYear: 4 },
} as const;

export function shift(date: string, frequency: Frequency, periods: number): string {
  const { unit, units } = PERIODS[frequency];
  return unit === "weekly" ? addDays(date, 7 * units * periods) : addMonths(date, units * periods);
}

/** Each is counted afresh, so that the 31st is not lost in February. */
function nthDueOn({ start, frequency, firstDue }: Rhythm, k: number): string {
  return firstDue && k > 0 ? shift(firstDue, frequency, k - 1) : shift(start, frequency, k);
}

/** The first period in whole `unit`s, counted back from its due date, and the days that are left. */
export function countBack(
  { start, frequency, firstDue }: Rhythm,
  unit: Frequency,
): { whole: number; days: number; years: Fraction } {
  const { aYear } = PERIODS[unit];
  let whole = aYear / PERIODS[frequency].aYear;
  let stop = start;
  if (firstDue && firstDue !== shift(start, frequency, 1)) {
    for (whole = 0; shift(firstDue, unit, -whole - 1) >= start; ) whole++;
    stop = shift(firstDue, unit, -whole);
  }
  const [days, yearDays] = [daysBetween(start, stop), daysBetween(addMonths(stop, -12), stop)];
  const years = { over: BigInt(whole * yearDays + days * aYear), under: BigInt(aYear * yearDays) };
  return { whole, days, years };
}

/** Period k leaves out the day on which it starts. */
export function nthPeriod(rhythm: Rhythm, k: number): LoanPeriod {
  const { frequency, firstDue } = rhythm;
  return {
    first: addDays(nthDueOn(rhythm, k - 1), 1),
    last: nthDueOn(rhythm, k),
    years:
      k === 1 && firstDue
        ? countBack(rhythm, frequency).years
        : { over: 1n, under: BigInt(PERIODS[frequency].aYear) },
  };
}

/** The period that a day after the payout lies in. They go on after the last instalment. */
export function periodHolding(rhythm: Rhythm, date: string): LoanPeriod {
  const { unit, units } = PERIODS[rhythm.frequency];
  const mostDays = units * (unit === "weekly" ? 7 : 31);
  let k = Math.max(1, Math.floor(daysBetween(nthDueOn(rhythm, 1), date) / mostDays));
  while (nthDueOn(rhythm, k) < date) k++;
  return nthPeriod(rhythm, k);
}
