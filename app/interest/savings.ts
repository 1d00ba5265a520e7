import { addDays, earlier, endOfPeriod, valueOn } from "~/values/calendar";
import type { Compounding, PostingPeriod } from "~db/vocabulary";
import { accrue, DAYS_A_YEAR, type Earning } from "./accrue";
import { Exact, percentOf } from "./arithmetic";
import { PLAIN_TERMS } from "./terms";

const MONTHS_A_PERIOD: Record<PostingPeriod, number> = { monthly: 1, quarterly: 3, yearly: 12 };

export interface SavingsTerms {
  compounding: Compounding;
  posting: PostingPeriod;
  /** Set for a fixed deposit. */
  maturesOn: string | null;
}

export interface Savings extends SavingsTerms, Earning {
  /** The first day whose interest has not been posted. */
  interestFrom: string;
  /** The days on which its earlier terms matured. */
  renewedOn?: string[];
  /** The days on which its holder became exempt from tax, and ceased to be, in turn. */
  taxChangedOn?: string[];
}

export function taxRateOn({ terms = [], taxChangedOn = [] }: Savings, date: string): string | null {
  const isExempt = taxChangedOn.filter((day) => day <= date).length % 2 === 1;
  return isExempt ? null : valueOn(terms, date, PLAIN_TERMS).taxRate;
}

export interface Booking {
  date: string;
  amountMinor: bigint;
  /** For savings: what is withheld of that, and what its overdrawn days cost. */
  taxMinor?: bigint;
  chargedMinor?: bigint;
}

export const netOf = ({ amountMinor, taxMinor = 0n, chargedMinor = 0n }: Booking): bigint =>
  amountMinor - taxMinor - chargedMinor;

/** Where an account's interest stands on a day. */
export interface Outlook {
  /** What has fallen due and is not booked yet, oldest first. Some may be zero. */
  due: Booking[];
  /** What has built up since the last of those, rounded as if it were booked today. */
  accruedMinor: bigint;
  /** The first day that `due` does not cover. */
  interestFrom: string;
}

/** The last day of the stretch that is posted together. A fixed deposit's also ends before maturity. */
export function postingDateFor(from: string, { posting, maturesOn }: SavingsTerms): string {
  const periodEnd = endOfPeriod(from, MONTHS_A_PERIOD[posting]);
  return maturesOn && from < maturesOn ? earlier(periodEnd, addDays(maturesOn, -1)) : periodEnd;
}

/** A day earns on its closing balance, so `today` itself has earned nothing yet. */
export function savingsOutlook(savings: Savings, today: string): Outlook & { accrued: Booking } {
  const due: Booking[] = [];
  let { interestFrom } = savings;
  let unbookedMinor = 0n;

  for (;;) {
    const maturesOn = savings.renewedOn?.find((day) => day > interestFrom) ?? savings.maturesOn;
    const date = earlier(postingDateFor(interestFrom, { ...savings, maturesOn }), today);
    const last = date < today ? date : addDays(today, -1);
    const { earnedMinor, chargedMinor } = accrue(savings, interestFrom, last, unbookedMinor);
    const booking = {
      date,
      amountMinor: earnedMinor,
      chargedMinor,
      taxMinor: percentOf(earnedMinor, taxRateOn(savings, date) ?? "0"),
    };
    if (date === today) return { due, interestFrom, accruedMinor: earnedMinor, accrued: booking };

    due.push(booking);
    unbookedMinor += netOf(booking);
    interestFrom = addDays(date, 1);
  }
}

/** The percentage by which money left alone grows in a year, to two decimals. */
export function yearlyYield(
  rate: string,
  { compounding, posting }: Pick<SavingsTerms, "compounding" | "posting">,
): string {
  const times = compounding === "daily" ? DAYS_A_YEAR : 12 / MONTHS_A_PERIOD[posting];
  return new Exact(rate)
    .div(100 * times)
    .plus(1)
    .pow(times)
    .minus(1)
    .times(100)
    .toFixed(2);
}
