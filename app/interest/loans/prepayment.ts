import { divideRounding } from "../arithmetic";
import { periodRate } from "./day-count";
import { periodHolding } from "./due-dates";
import type { Loan, Schedule } from "./loan";
import { loanOutlook } from "./loan-interest";
import { type LoanStanding, loanStanding } from "./loan-standing";
import { levelRows, levelsTotal, principalOf, rowsWith, totalOf } from "./schedule";

export type PrepaymentChoice = "shorter-term" | "smaller-instalment";

/** What a borrower may choose, once they owe nothing so far and less principal than was planned. */
export function choicesOf({ debt, dueMinor }: LoanStanding, today: string): PrepaymentChoice[] {
  const { rows, method } = debt.schedule;
  const coming = rows.filter(({ dueOn }) => dueOn > today);
  const scheduledMinor = rows
    .filter(({ dueOn }) => dueOn <= today)
    .reduce((sum, row) => sum + totalOf(row), 0n);
  const isAhead =
    dueMinor + debt.interestMinor + debt.feesMinor === 0n &&
    debt.repaidMinor > scheduledMinor &&
    debt.principalMinor > 0n &&
    debt.principalMinor < principalOf(coming);
  if (!isAhead || coming.length < 2) return [];
  return method === "interest-only"
    ? ["smaller-instalment"]
    : ["shorter-term", "smaller-instalment"];
}

/** The due dates and the rate stay. `today`'s interest must have been booked, if any was due. */
export function scheduleAfter(loan: Loan, choice: PrepaymentChoice, today: string): Schedule {
  const { schedule, principalMinor } = loanStanding(loan, today).debt;
  const coming = schedule.rows.filter(({ dueOn }) => dueOn > today);
  const grace = coming.findIndex((row) => row.principalMinor > 0n);
  // A flat loan's base shrinks only as its instalment does, or a cent prepaid could halve it.
  const flatMinor =
    schedule.flatMinor && choice === "smaller-instalment"
      ? divideRounding(schedule.flatMinor * principalMinor, principalOf(coming))
      : schedule.flatMinor;
  const next: Schedule = {
    ...schedule,
    ...{ serial: loan.schedules.length, cause: choice, madeOn: today, flatMinor },
    afterLine: loan.lines.at(-1)?.id ?? 0n,
  };

  // The period under way has borne interest on more than is left.
  const under = flatMinor ?? principalMinor;
  const [first] = loanOutlook(
    { ...loan, schedules: [...loan.schedules, next] },
    coming[0]?.dueOn ?? today,
  ).due;
  const periods = coming.map(({ dueOn }, index) => ({
    dueOn,
    ...(index === 0
      ? { over: first?.amountMinor ?? 0n, under }
      : periodRate(schedule, periodHolding(schedule, dueOn))),
  }));
  const { method } = schedule;
  const repaying = { amountMinor: principalMinor, method, grace, periods, flatMinor: under };
  const usual = coming[grace];
  if (choice === "smaller-instalment" || !usual)
    return { ...next, rows: levelRows(repaying, true) };
  const levelMinor = levelsTotal(method) ? totalOf(usual) : usual.principalMinor;
  return { ...next, rows: rowsWith(repaying, levelMinor, true) };
}
