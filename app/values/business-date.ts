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
  const today = dateIn(timeZone, now);
  return later(earliestDate ?? today, today);
}

let last = { timeZone: "", second: 0, date: "" };

/** A posting asks several times, and formatting is slow. No day begins within a second. */
function dateIn(timeZone: string, now: Date): string {
  const second = Math.floor(now.getTime() / 1000);
  if (last.second !== second || last.timeZone !== timeZone) {
    const parts = partsFormat("en-US", timeZone).formatToParts(now);
    const date = ["year", "month", "day"]
      .map((name) => parts.find(({ type }) => type === name)?.value)
      .join("-");
    last = { timeZone, second, date };
  }
  return last.date;
}

export function startOfDay(date: string, timeZone: string): Date {
  return new Date(Temporal.PlainDate.from(date).toZonedDateTime(timeZone).epochMilliseconds);
}
