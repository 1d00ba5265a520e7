import { Decimal } from "decimal.js";

/** Far more digits than the 15 of the largest amount. */
export const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_EVEN });

/** A yearly percentage has four decimals, so as a fraction it is a whole number of these. */
export const MILLIONTHS = 1_000_000n;

export function inMillionths(percent: string): bigint {
  const [whole = "0", fraction = ""] = percent.split(".");
  return BigInt(whole + fraction.padEnd(4, "0"));
}

/** Divides by a positive number, rounding half-even. */
export function divideRounding(dividend: bigint, divisor: bigint): bigint {
  if (dividend < 0n) return -divideRounding(-dividend, divisor);
  const quotient = dividend / divisor;
  const twiceRest = (dividend % divisor) * 2n;
  return twiceRest > divisor || (twiceRest === divisor && quotient % 2n === 1n)
    ? quotient + 1n
    : quotient;
}

/** Rounds half-even. The last digits are dropped first, so that a true half is seen as one. */
export function toWhole(value: Decimal): bigint {
  return BigInt(value.toDecimalPlaces(25).toFixed(0));
}

export function percentOf(minor: bigint, percent: string): bigint {
  return divideRounding(minor * inMillionths(percent), MILLIONTHS);
}
