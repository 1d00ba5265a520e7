import { Refusal } from "~/access/model/problems";
import type { Denomination, Money } from "~/values/money";
import { magnitude, money } from "~/values/money";
import type { DayCount } from "~db/vocabulary";
import { divideRounding, Exact, toWhole } from "../arithmetic";
import type { Fraction } from "./day-count";
import { nthPeriod, periodRate } from "./day-count";

export const LONGEST_TERM_MONTHS = 480;

export interface LoanTerms {
  amountMinor: bigint;
  rate: string;
  months: number;
  /** The day of the payout. */
  start: string;
  dayCount: DayCount;
  /** For a loan that is taken over part-way: the number, counted from `start`, of its next period. */
  firstPeriod?: number;
}

export interface Instalment {
  dueOn: string;
  principalMinor: bigint;
  interestMinor: bigint;
}

interface RatedPeriod extends Fraction {
  dueOn: string;
}

export const totalOf = ({ principalMinor, interestMinor }: Instalment): bigint =>
  principalMinor + interestMinor;

/** Equal instalments, the last of which pays off what remains. */
export function scheduleFor(terms: LoanTerms): Instalment[] {
  const { amountMinor, months, start, firstPeriod = 1 } = terms;
  const periods = Array.from({ length: months }, (_, index): RatedPeriod => {
    const period = nthPeriod(start, index + firstPeriod);
    return { dueOn: period.last, ...periodRate(terms, period) };
  });

  let plan = planWith(levelInstalment(amountMinor, periods), amountMinor, periods);
  // Rounding has piled up in the last row. Spread it over all of them, if that helps.
  if (magnitude(plan.gapMinor) > BigInt(months) / 2n) {
    const other = planWith(
      plan.instalmentMinor + divideRounding(plan.gapMinor, BigInt(months)),
      amountMinor,
      periods,
    );
    if (magnitude(other.gapMinor) < magnitude(plan.gapMinor)) plan = other;
  }

  const negative = plan.rows.find(({ principalMinor }) => principalMinor < 0n);
  if (!negative) return plan.rows;
  const cause =
    negative === plan.rows.at(-1)
      ? "Rounded instalments would repay this loan before its term ends."
      : `The interest due on ${negative.dueOn} would be more than the instalment, so the debt would grow.`;
  throw new Refusal(
    "impossible-terms",
    `${cause} Choose a shorter term, a lower rate or another amount.`,
    "amount",
  );
}

/** The amount divided by the sum of the discount factors of all due dates. */
function levelInstalment(amountMinor: bigint, periods: RatedPeriod[]): bigint {
  let factor = new Exact(1);
  let sum = new Exact(0);
  for (const { over, under } of periods) {
    factor = factor.times(String(under)).div(String(under + over));
    sum = sum.plus(factor);
  }
  return toWhole(new Exact(String(amountMinor)).div(sum));
}

function planWith(
  instalmentMinor: bigint,
  amountMinor: bigint,
  periods: RatedPeriod[],
): { instalmentMinor: bigint; rows: Instalment[]; gapMinor: bigint } {
  let balanceMinor = amountMinor;
  const rows = periods.map(({ dueOn, over, under }, index) => {
    const interestMinor = divideRounding(balanceMinor * over, under);
    const principalMinor =
      index === periods.length - 1 ? balanceMinor : instalmentMinor - interestMinor;
    balanceMinor -= principalMinor;
    return { dueOn, principalMinor, interestMinor };
  });
  const last = rows.at(-1);
  return { instalmentMinor, rows, gapMinor: last ? totalOf(last) - instalmentMinor : 0n };
}

export interface ScheduleRow {
  id: string;
  dueOn: string;
  principal: Money;
  interest: Money;
  total: Money;
  balance: Money;
}

/** With each row's total, and the principal that remains after it. */
export function scheduleRows(schedule: Instalment[], denomination: Denomination): ScheduleRow[] {
  let balanceMinor = schedule.reduce((sum, { principalMinor }) => sum + principalMinor, 0n);
  return schedule.map((row) => {
    balanceMinor -= row.principalMinor;
    const show = (minor: bigint): Money => money(minor, denomination);
    return {
      id: row.dueOn,
      dueOn: row.dueOn,
      principal: show(row.principalMinor),
      interest: show(row.interestMinor),
      total: show(totalOf(row)),
      balance: show(balanceMinor),
    };
  });
}
