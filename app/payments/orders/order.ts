import { shift } from "~/interest/loans/due-dates";
import { addMonths } from "~/values/calendar";
import type { OrderFrequency } from "~db/vocabulary";

/** A payment that cannot be made is tried on this many days. */
export const DAYS_TRIED = 3;

export const HOW_OFTEN: Record<OrderFrequency, string> = {
  monthly: "Every month",
  weekly: "Every week",
  fortnightly: "Every two weeks",
  quarterly: "Every three months",
  yearly: "Every year",
  once: "Once, on a later date",
};

interface Timing {
  frequency: OrderFrequency;
  start: string;
  until: string | null;
}

/** The day of payment `serial`, from 0, or null after the last. As with a loan, each is counted from the start. */
export function nthPaymentOn({ frequency, start, until }: Timing, serial: number): string | null {
  if (frequency === "once") return serial === 0 ? start : null;
  const day =
    frequency === "yearly" ? addMonths(start, 12 * serial) : shift(start, frequency, serial);
  return until && day > until ? null : day;
}
