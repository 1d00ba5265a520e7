import { Temporal } from "temporal-polyfill";
import type { Bank } from "~/access/bank.server";

/** The ISO date in the bank's time zone. A change of zone never turns it back. */
export function businessDate(
  { timeZone, earliestDate }: Pick<Bank, "timeZone" | "earliestDate">,
  now: Date,
): string {
  const instant = Temporal.Instant.fromEpochMilliseconds(now.getTime());
  const today = instant.toZonedDateTimeISO(timeZone).toPlainDate().toString();
  return later(earliestDate ?? today, today);
}

export function addDays(date: string, days: number): string {
  return Temporal.PlainDate.from(date).add({ days }).toString();
}

/** ISO dates sort as text. */
export function later(one: string, other: string): string {
  return one.localeCompare(other) > 0 ? one : other;
}

export function earlier(one: string, other: string): string {
  return one.localeCompare(other) < 0 ? one : other;
}

export function startOfDay(date: string, timeZone: string): Date {
  return new Date(Temporal.PlainDate.from(date).toZonedDateTime(timeZone).epochMilliseconds);
}
