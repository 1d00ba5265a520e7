import type { Decimal } from "decimal.js";
import type { Step } from "~/values/calendar";
import { addDays, earlier, endOfPeriod, stretches, valueOn } from "~/values/calendar";
import type { Compounding, PostingPeriod } from "~db/vocabulary";
import { Exact, toWhole } from "./arithmetic";

const DAYS_A_YEAR = 365;
const MONTHS_A_PERIOD: Record<PostingPeriod, number> = { monthly: 1, quarterly: 3, yearly: 12 };

export interface SavingsTerms {
  compounding: Compounding;
  posting: PostingPeriod;
  /** Set for a fixed deposit. */
  maturesOn: string | null;
}

export interface Savings extends SavingsTerms {
  /** The first day whose interest has not been posted. */
  interestFrom: string;
  /** Closing balances, from `interestFrom` on. */
  balances: Step<bigint>[];
  /** Yearly percentages, from `interestFrom` on. */
  rates: Step<string>[];
}

export interface Booking {
  date: string;
  amountMinor: bigint;
}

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
export function savingsOutlook(savings: Savings, today: string): Outlook {
  const due: Booking[] = [];
  let { interestFrom } = savings;
  let unbookedMinor = 0n;

  for (
    let date = postingDateFor(interestFrom, savings);
    date < today;
    date = postingDateFor(interestFrom, savings)
  ) {
    const amountMinor = toWhole(accrue(savings, interestFrom, date, unbookedMinor));
    due.push({ date, amountMinor });
    unbookedMinor += amountMinor;
    interestFrom = addDays(date, 1);
  }
  return {
    due,
    interestFrom,
    accruedMinor: toWhole(accrue(savings, interestFrom, addDays(today, -1), unbookedMinor)),
  };
}

function accrue(
  { balances, rates, compounding }: Savings,
  first: string,
  last: string,
  extraMinor: bigint,
): Decimal {
  let accrued = new Exact(0);
  for (const { from, days } of stretches(
    first,
    last,
    [...balances, ...rates].map((step) => step.from),
  )) {
    const balance = new Exact(String(valueOn(balances, from, 0n) + extraMinor));
    const rate = valueOn(rates, from, "0");
    accrued =
      compounding === "daily"
        ? balance.plus(accrued).times(growth(rate, days)).minus(balance)
        : accrued.plus(
            balance
              .times(rate)
              .times(days)
              .div(100 * DAYS_A_YEAR),
          );
  }
  return accrued;
}

// A month-end asks for the same few powers a hundred thousand times.
const MOST_REMEMBERED = 10_000;
const growths = new Map<string, Decimal>();

function growth(rate: string, days: number): Decimal {
  const key = `${rate} ${days}`;
  const known =
    growths.get(key) ??
    new Exact(rate)
      .div(100 * DAYS_A_YEAR)
      .plus(1)
      .pow(days);
  if (growths.size >= MOST_REMEMBERED) growths.clear();
  growths.set(key, known);
  return known;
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
