import { Refusal } from "~/access/model/problems";
import { toDecimal } from "~/values/money";
import type { AprConvention } from "~db/vocabulary";
import { countBack, PERIODS, type Rhythm } from "./due-dates";

const DECIMALS = { us: 2, eu: 1 };
const MOST_STEPS = 2 ** 48;
// Floating point is off by far less than this, and a true half must be seen as one.
const SLACK = 1 - 1e-13;

/** What a yearly rate divides the first payment by, and each later one again. */
type Discounting = (yearly: number) => { first: number; each: number };

/** Regulation Z, Appendix J. */
function actuarial(rhythm: Rhythm): Discounting {
  const { unit, units, aYear } = PERIODS[rhythm.frequency];
  const { whole, days } = countBack(rhythm, unit);
  const unitDays = unit === "weekly" ? 7 : 30;
  const [allDays, periodDays] = [whole * unitDays + days, units * unitDays];
  const [periods, fraction] = [
    Math.floor(allDays / periodDays),
    (allDays % periodDays) / periodDays,
  ];
  return (yearly) => {
    const rate = yearly / aYear;
    return { first: (1 + fraction * rate) * (1 + rate) ** periods, each: 1 + rate };
  };
}

/** The European Union's consumer and mortgage credit directives. */
function effective(rhythm: Rhythm): Discounting {
  const { unit, aYear } = PERIODS[rhythm.frequency];
  const { over, under } = countBack(rhythm, unit).years;
  return (yearly) => ({
    first: (1 + yearly) ** (Number(over) / Number(under)),
    each: (1 + yearly) ** (1 / aYear),
  });
}

/** The percentage, rounded half-up, at which a payment on each due date is worth what was received. */
export function aprOf(
  convention: AprConvention,
  rhythm: Rhythm,
  receivedMinor: bigint,
  paymentsMinor: bigint[],
): string {
  const discounting = convention === "us" ? actuarial(rhythm) : effective(rhythm);
  const payments = paymentsMinor.map(Number);
  const decimals = DECIMALS[convention];
  // Only the rounded figure is wanted, so the search is among the points at which it turns.
  const roundsUpTo = (steps: number): boolean => {
    const { first, each } = discounting((steps - 0.5) / 10 ** (decimals + 2));
    const worth = payments.reduceRight((later, payment) => later / each + payment, 0) / first;
    return worth >= Number(receivedMinor) * SLACK;
  };
  if (roundsUpTo(MOST_STEPS))
    throw new Refusal("fees-too-large", "The fees would take nearly all of this loan.", "amount");

  let [low, high] = [0, MOST_STEPS];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (roundsUpTo(middle)) low = middle;
    else high = middle;
  }
  return toDecimal(BigInt(low), decimals);
}
