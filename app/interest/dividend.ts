import { daysBetween, later } from "~/values/calendar";
import { DAYS_A_YEAR } from "./accrue";
import { divideRounding, inMillionths, MILLIONTHS } from "./arithmetic";
import type { Move } from "./replay.server";

export interface Declared {
  firstDay: string;
  lastDay: string;
  rate: string;
}

/** The closing balances of a period's days, added up. */
export function balanceDaysOf(moves: Move[], { firstDay, lastDay }: Declared): bigint {
  return moves
    .filter(({ from }) => from <= lastDay)
    .reduce(
      (sum, { from, amountMinor }) =>
        sum + amountMinor * BigInt(daysBetween(later(from, firstDay), lastDay) + 1),
      0n,
    );
}

export function dividendOn(balanceDays: bigint, rate: string): bigint {
  if (balanceDays <= 0n) return 0n;
  return divideRounding(balanceDays * inMillionths(rate), BigInt(DAYS_A_YEAR) * MILLIONTHS);
}
