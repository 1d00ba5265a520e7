import type { Decimal } from "decimal.js";
import { type Step, stretches, valueOn } from "~/values/calendar";
import { least } from "~/values/money";
import type { Compounding } from "~db/vocabulary";
import { Exact, toWhole } from "./arithmetic";
import { type FurtherTerms, PLAIN_TERMS } from "./terms";

export const DAYS_A_YEAR = 365;

export interface Earning {
  compounding: Compounding;
  /** Closing balances. */
  balances: Step<bigint>[];
  /** Yearly percentages. */
  rates: Step<string>[];
  terms?: Step<FurtherTerms>[];
}

interface Slice {
  minor: bigint;
  rate: string;
}

const NOTHING = new Exact(0);

/** What some days earn, and what their overdrafts cost, each rounded once. `extraMinor` joins every balance. */
export function accrue(
  { balances, rates, terms = [], compounding }: Earning,
  first: string,
  last: string,
  extraMinor: bigint,
): { earnedMinor: bigint; chargedMinor: bigint } {
  const grown = (accrued: Decimal, { minor, rate }: Slice, days: number): Decimal => {
    const balance = new Exact(String(minor));
    return compounding === "daily"
      ? balance.plus(accrued).times(growth(rate, days)).minus(balance)
      : accrued.plus(
          balance
            .times(rate)
            .times(days)
            .div(100 * DAYS_A_YEAR),
        );
  };

  // A sum for each slice, since each compounds at its own rate.
  const earned: Decimal[] = [];
  let charged = NOTHING;
  const breaks = [...balances, ...rates, ...terms].map((step) => step.from);
  for (const { from, days } of stretches(first, last, breaks)) {
    const balanceMinor = valueOn(balances, from, 0n) + extraMinor;
    const further = valueOn(terms, from, PLAIN_TERMS);
    const slices = slicesOf(
      balanceMinor > 0n ? balanceMinor : 0n,
      valueOn(rates, from, "0"),
      further,
    );
    // Where tiers have been taken away, what they had earned joins the highest that is left.
    if (earned.length > slices.length) earned.push(Exact.sum(...earned.splice(slices.length - 1)));
    for (const [index, slice] of slices.entries())
      earned[index] = grown(earned[index] ?? NOTHING, slice, days);

    if (further.overdraftRate && (balanceMinor < 0n || !charged.isZero()))
      charged = grown(
        charged,
        { minor: -least(balanceMinor, 0n), rate: further.overdraftRate },
        days,
      );
  }
  return { earnedMinor: toWhole(Exact.sum(NOTHING, ...earned)), chargedMinor: toWhole(charged) };
}

function slicesOf(minor: bigint, baseRate: string, { tiering, tiers }: FurtherTerms): Slice[] {
  if (tiering === "whole") return [{ minor, rate: topRate(minor, baseRate, { tiers }) }];
  return [{ aboveMinor: "0", rate: baseRate }, ...tiers].map(({ aboveMinor, rate }, index) => {
    const top = least(minor, BigInt(tiers[index]?.aboveMinor ?? minor));
    return { minor: top - least(top, BigInt(aboveMinor)), rate };
  });
}

/** The rate of the highest threshold that a balance exceeds. */
export function topRate(
  minor: bigint,
  baseRate: string,
  { tiers }: Pick<FurtherTerms, "tiers">,
): string {
  return tiers.findLast(({ aboveMinor }) => minor > BigInt(aboveMinor))?.rate ?? baseRate;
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
