import { Temporal } from "temporal-polyfill";
import type { Bank } from "~/access/model/bank";
import { later } from "./calendar";
import { dateFormats } from "./date-formats";

const partsFormat = dateFormats({ year: "numeric", month: "2-digit", day: "2-digit" });

/** The ISO date in the bank's time zone. A change of zone never turns it back. */
export function businessDate(
  { timeZone, earliestDate }: Pick<Bank, "timeZone" | "earliestDate">,
  now: Date,
): string {
  const parts = partsFormat("en-US", timeZone).formatToParts(now);
  const today = ["year", "month", "day"]
    .map((name) => parts.find(({ type }) => type === name)?.value)
    .join("-");
  return later(earliestDate ?? today, today);
}

export function startOfDay(date: string, timeZone: string): Date {
  return new Date(Temporal.PlainDate.from(date).toZonedDateTime(timeZone).epochMilliseconds);
}
