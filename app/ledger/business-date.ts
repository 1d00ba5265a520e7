import { Temporal } from "temporal-polyfill";
import type { Bank } from "~/access/bank.server";

/** The ISO date in the bank's time zone. A change of zone never turns it back. */
export function businessDate(
  { timeZone, earliestDate }: Pick<Bank, "timeZone" | "earliestDate">,
  now: Date,
): string {
  const instant = Temporal.Instant.fromEpochMilliseconds(now.getTime());
  const today = instant.toZonedDateTimeISO(timeZone).toPlainDate().toString();
  return earliestDate && earliestDate > today ? earliestDate : today;
}
