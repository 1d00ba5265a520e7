import { Refusal } from "~/access/model/problems";
import { addMonths } from "~/values/calendar";
import { least, magnitude } from "~/values/money";
import type { LoanMethod } from "~db/vocabulary";
import { divideRounding, Exact, toWhole } from "../arithmetic";
import { periodRate, type Rated } from "./day-count";
import { type Fraction, nthPeriod, type Rhythm, shift } from "./due-dates";

export const MOST_INSTALMENTS = 480;

export interface LoanTerms extends Rhythm, Rated {
  amountMinor: bigint;
  method: LoanMethod;
  instalments: number;
  /** How many of them, at the start, pay interest only. */
  grace: number;
  /** For a loan that is taken over part-way: the number, counted from `start`, of its next period. */
  firstPeriod?: number;
}

export const MONTHLY_ANNUITY = {
  method: "annuity",
  frequency: "monthly",
  firstDue: null,
  grace: 0,
} as const;

export interface Instalment {
  dueOn: string;
  principalMinor: bigint;
  interestMinor: bigint;
}

/** An amount to repay over some periods, each with its own rate. */
export interface Repaying extends Pick<LoanTerms, "amountMinor" | "method" | "grace"> {
  periods: (Fraction & { dueOn: string })[];
  /** What a flat loan's interest is on. */
  flatMinor: bigint;
}

export const totalOf = ({ principalMinor, interestMinor }: Instalment): bigint =>
  principalMinor + interestMinor;
export const principalOf = (rows: Instalment[]): bigint =>
  rows.reduce((sum, { principalMinor }) => sum + principalMinor, 0n);
export const interestOf = (rows: Instalment[]): bigint =>
  rows.reduce((sum, { interestMinor }) => sum + interestMinor, 0n);

export function scheduleFor(terms: LoanTerms): Instalment[] {
  const { amountMinor, start, frequency, firstDue, instalments, grace, firstPeriod = 1 } = terms;
  if (grace >= instalments)
    throw new Refusal(
      "grace-too-long",
      `Grace is part of the term, so it must be fewer than its ${instalments} instalments.`,
      "grace",
    );
  if (firstDue && (firstDue <= start || firstDue > addMonths(start, 12)))
    throw new Refusal(
      "first-due-out-of-range",
      "The first due date must come after the payout, and within a year of it.",
      "firstDue",
    );
  const periods = Array.from({ length: instalments }, (_, index) => {
    const period = nthPeriod(terms, index + firstPeriod);
    return { dueOn: period.last, ...periodRate(terms, period) };
  });
  const isFirstLong = firstDue !== null && firstDue > shift(start, frequency, 1);
  return levelRows({ ...terms, periods, flatMinor: amountMinor }, isFirstLong);
}

/** A long first period becomes grace, where its interest would be more than the instalment. */
export function levelRows(repaying: Repaying, isFirstLong: boolean): Instalment[] {
  let rows = rowsBy(repaying);
  if (isFirstLong && (rows[0]?.principalMinor ?? 0n) < 0n) rows = rowsBy({ ...repaying, grace: 1 });

  const last = rows.at(-1);
  // A flat loan would go on charging for rows that have nothing left to repay.
  const endsEarly = repaying.method === "flat" && last?.principalMinor === 0n;
  const fault = rows.find(({ principalMinor }) => principalMinor < 0n) ?? (endsEarly && last);
  if (!fault) return rows;
  const cause =
    fault === last
      ? "Rounded instalments would repay this loan before its term ends."
      : `The interest due on ${fault.dueOn} would be more than the instalment, so the debt would grow.`;
  throw new Refusal(
    "impossible-terms",
    `${cause} Choose a shorter term, a lower rate or another amount.`,
    "amount",
  );
}

function rowsBy(repaying: Repaying): Instalment[] {
  const { amountMinor, method, grace, flatMinor } = repaying;
  const periods = repaying.periods.slice(grace);
  const count = BigInt(periods.length);
  if (method === "interest-only") return rowsWith(repaying, 0n);
  if (method === "equal-principal") return rowsWith(repaying, divideRounding(amountMinor, count));
  if (method === "flat") {
    const interest = periods.map(({ over, under }) => divideRounding(flatMinor * over, under));
    const totalMinor = interest.reduce((sum, minor) => sum + minor, amountMinor);
    return rowsWith(repaying, divideRounding(totalMinor, count));
  }

  const planWith = (levelMinor: bigint): { rows: Instalment[]; gapMinor: bigint } => {
    const rows = rowsWith(repaying, levelMinor);
    const last = rows.at(-1);
    return { rows, gapMinor: last ? totalOf(last) - levelMinor : 0n };
  };
  const levelMinor = annuityOf(amountMinor, periods);
  const plan = planWith(levelMinor);
  if (magnitude(plan.gapMinor) <= count / 2n) return plan.rows;
  // Rounding has piled up in the last row. Spread it over all of them, if that helps.
  const other = planWith(levelMinor + divideRounding(plan.gapMinor, count));
  return (magnitude(other.gapMinor) < magnitude(plan.gapMinor) ? other : plan).rows;
}

/** The amount divided by the sum of the discount factors of all due dates. */
function annuityOf(amountMinor: bigint, periods: Fraction[]): bigint {
  let factor = new Exact(1);
  let sum = new Exact(0);
  for (const { over, under } of periods) {
    factor = factor.times(String(under)).div(String(under + over));
    sum = sum.plus(factor);
  }
  return toWhole(new Exact(String(amountMinor)).div(sum));
}

/** What stays the same from row to row: the instalment, or else its principal. */
export const levelsTotal = (method: LoanMethod): boolean =>
  method === "annuity" || method === "flat";

/** The last row pays off what remains. With `stopsWhenPaid`, that is the first that can. */
export function rowsWith(
  { amountMinor, method, grace, periods, flatMinor }: Repaying,
  levelMinor: bigint,
  stopsWhenPaid = false,
): Instalment[] {
  const rows: Instalment[] = [];
  let balanceMinor = amountMinor;
  for (const [index, { dueOn, over, under }] of periods.entries()) {
    const bearingMinor = method === "flat" ? flatMinor : balanceMinor;
    const interestMinor = divideRounding(bearingMinor * over, under);
    const usualMinor = index < grace ? 0n : levelMinor - (levelsTotal(method) ? interestMinor : 0n);
    let principalMinor = index === periods.length - 1 ? balanceMinor : usualMinor;
    if (stopsWhenPaid) principalMinor = least(principalMinor, balanceMinor);
    balanceMinor -= principalMinor;
    rows.push({ dueOn, principalMinor, interestMinor });
    if (stopsWhenPaid && balanceMinor === 0n) break;
  }
  return rows;
}
