import { daysBetween, endOfPeriod, type Step, stretches, valueOn } from "~/values/calendar";
import type { DayCount } from "~db/vocabulary";
import { inMillionths, MILLIONTHS } from "../arithmetic";
import type { Fraction, LoanPeriod } from "./due-dates";

export interface Rated {
  rate: string;
  dayCount: DayCount;
}

/**
 * The interest, as an exact fraction of minor units, on some days of one period. `bearing` says
 * what bears interest at the start of each day.
 */
export function interestOver(
  { rate, dayCount }: Rated,
  period: LoanPeriod,
  { first, last }: Pick<LoanPeriod, "first" | "last">,
  bearing: Step<bigint>[],
): Fraction {
  const breaks = bearing.map(({ from }) => from);
  for (let year = Number(last.slice(0, 4)); `${year}-01-01` > first; year--)
    breaks.push(`${year}-01-01`);

  let weighted = 0n;
  for (const stretch of stretches(first, last, breaks)) {
    // Over 365 x 366, a day of a common year weighs 366, and one of a leap year 365.
    const weight = dayCount === "ACT/ACT" ? (isInLeapYear(stretch.from) ? 365 : 366) : 1;
    weighted += valueOn(bearing, stretch.from, 0n) * BigInt(stretch.days * weight);
  }
  const periodDays = BigInt(daysBetween(period.first, period.last) + 1);
  const aDay = {
    "30/360": { over: period.years.over, under: period.years.under * periodDays },
    "ACT/365": { over: 1n, under: 365n },
    "ACT/ACT": { over: 1n, under: 365n * 366n },
  }[dayCount];
  return { over: weighted * inMillionths(rate) * aDay.over, under: aDay.under * MILLIONTHS };
}

export function periodRate(terms: Rated, period: LoanPeriod): Fraction {
  return interestOver(terms, period, period, [{ from: period.first, value: 1n }]);
}

function isInLeapYear(date: string): boolean {
  return endOfPeriod(`${date.slice(0, 4)}-02-01`, 1).endsWith("29");
}
