import { Temporal } from "temporal-polyfill";
import type { Bank } from "~/access/bank.server";
import { later } from "./calendar";

/** The ISO date in the bank's time zone. A change of zone never turns it back. */
export function businessDate(
  { timeZone, earliestDate }: Pick<Bank, "timeZone" | "earliestDate">,
  now: Date,
): string {
  const instant = Temporal.Instant.fromEpochMilliseconds(now.getTime());
  const today = instant.toZonedDateTimeISO(timeZone).toPlainDate().toString();
  return later(earliestDate ?? today, today);
}

export function startOfDay(date: string, timeZone: string): Date {
  return new Date(Temporal.PlainDate.from(date).toZonedDateTime(timeZone).epochMilliseconds);
}
