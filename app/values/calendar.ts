// Dates are ISO text, which sorts as it should and belongs to no time zone.

/** Earlier than any account. */
export const FOREVER = "0001-01-01";

const DAY_MS = 24 * 60 * 60 * 1000;

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** Held to the month's end: a month after 31 January is the last day of February. */
export function addMonths(date: string, months: number): string {
  const day = Number(date.slice(8));
  const moved = new Date(Date.parse(date));
  // Day 0 of the month after is the last day of the month that is wanted.
  moved.setUTCMonth(moved.getUTCMonth() + months + 1, 0);
  moved.setUTCDate(Math.min(day, moved.getUTCDate()));
  return moved.toISOString().slice(0, 10);
}

/** The last day of the month (1), quarter (3) or year (12) that holds a date. */
export function endOfPeriod(date: string, months: number): string {
  const lastMonth = Math.ceil(Number(date.slice(5, 7)) / months) * months;
  return new Date(Date.UTC(Number(date.slice(0, 4)), lastMonth, 0)).toISOString().slice(0, 10);
}

export function later(one: string, other: string): string {
  return [one, other].sort()[1] ?? one;
}

export function earlier(one: string, other: string): string {
  return [one, other].sort()[0] ?? one;
}

/** A value that holds from a date until the next step. A list of them is in date order. */
export interface Step<Value> {
  from: string;
  value: Value;
}

export function valueOn<Value>(steps: Step<Value>[], date: string, before: Value): Value {
  return steps.findLast(({ from }) => from <= date)?.value ?? before;
}

/** Splits the days from `first` to `last`, both included, at each of the given dates. */
export function stretches(
  first: string,
  last: string,
  breaks: string[],
): { from: string; days: number }[] {
  if (last < first) return [];
  const starts = [
    first,
    ...[...new Set(breaks)].filter((date) => date > first && date <= last).sort(),
  ];
  return starts.map((from, index) => ({
    from,
    days: daysBetween(from, starts[index + 1] ?? addDays(last, 1)),
  }));
}

export const startOfMonth = (date: string): string => `${date.slice(0, 8)}01`;
export const isMonthEnd = (date: string): boolean => date === endOfPeriod(date, 1);
