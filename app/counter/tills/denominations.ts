import type { Denomination } from "~/values/money";

/** Notes and coins in circulation, in minor units. */
const KNOWN: Record<string, number[]> = {
  USD: [10_000, 5000, 2000, 1000, 500, 200, 100, 50, 25, 10, 5, 1],
  CAD: [10_000, 5000, 2000, 1000, 500, 200, 100, 25, 10, 5],
  EUR: [50_000, 20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1],
  GBP: [5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1],
};
const ONE_TWO_FIVE = [
  100_000, 50_000, 20_000, 10_000, 5000, 2000, 1000, 500, 200, 100, 50, 20, 10, 5, 2, 1,
];

export const MOST_DENOMINATIONS = ONE_TWO_FIVE.length;

/** The largest first. What a currency has beyond these is counted as one other amount. */
export function denominationsOf({ currency }: Denomination): bigint[] {
  return (KNOWN[currency] ?? ONE_TWO_FIVE).map(BigInt);
}
