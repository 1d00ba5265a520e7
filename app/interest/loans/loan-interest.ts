import { addDays, earlier, FOREVER, later, type Step, valueOn } from "~/values/calendar";
import { divideRounding } from "../arithmetic";
import type { Booking, Outlook } from "../savings";
import { interestOver } from "./day-count";
import { type Debt, debtOf } from "./debt";
import { type LoanPeriod, periodHolding } from "./due-dates";
import { historyOf, type Loan, liveSchedules, type Schedule } from "./loan";

/** The period that a day lies in, under the terms of that day. A rescheduling ends it early, on `until`. */
export function periodAt(
  { schedules: [first, ...others] }: Pick<Loan, "schedules">,
  date: string,
): LoanPeriod & { terms: Schedule; until: string } {
  const renewals = others.filter(({ cause }) => cause === "rescheduling");
  const terms = renewals.findLast(({ madeOn }) => madeOn < date) ?? first;
  const period = periodHolding(terms, later(date, terms.rows[0]?.dueOn ?? date));
  const endedOn = renewals.find(({ madeOn }) => madeOn >= date)?.madeOn;
  return { ...period, terms, until: earlier(period.last, endedOn ?? period.last) };
}

/** The principal, but for the days of a flat schedule on which any is owed. */
function bearingOf(loan: Loan, { principals, surplus }: Debt): Step<bigint>[] {
  if (loan.schedules.every(({ flatMinor }) => flatMinor === null)) return principals;
  const spans = liveSchedules(loan).map(({ serial, madeOn, flatMinor, rows }) => ({
    from: serial === 0 ? FOREVER : addDays(madeOn, 1),
    past: addDays(rows.at(-1)?.dueOn ?? madeOn, 1),
    flatMinor: flatMinor && flatMinor + (surplus.get(serial) ?? 0n),
  }));
  const changes = [
    ...principals.map(({ from }) => from),
    ...spans.flatMap((s) => [s.from, s.past]),
  ];
  return changes.sort().map((from) => {
    const principalMinor = valueOn(principals, from, 0n);
    const span = spans.findLast((one) => one.from <= from);
    const flatMinor = span && from < span.past && principalMinor > 0n ? span.flatMinor : null;
    return { from, value: flatMinor ?? principalMinor };
  });
}

/** Interest is charged at the start of a due date, so `today` itself already counts. */
export function loanOutlook(loan: Loan, today: string, debt = debtOf(loan)): Outlook {
  const bearing = bearingOf(loan, debt);
  const due: Booking[] = [];
  let { interestFrom } = loan;

  for (;;) {
    const { terms, until, ...period } = periodAt(loan, interestFrom);
    const days = { first: later(interestFrom, period.first), last: earlier(until, today) };
    const { over, under } = interestOver(terms, period, days, bearing);
    const amountMinor = divideRounding(over, under);
    if (until > today) return { due, interestFrom, accruedMinor: amountMinor };
    due.push({ date: until, amountMinor });
    interestFrom = addDays(until, 1);
  }
}

/** The first day whose interest had not been charged when a day began. */
export function interestFromAt(loan: Loan, day: string): string {
  const charged = historyOf(loan).findLast(
    (event) => event.kind === "interest" && event.amountMinor !== 0n && event.date < day,
  );
  return earlier(
    day,
    later(periodAt(loan, day).first, charged ? addDays(charged.date, 1) : FOREVER),
  );
}

/** A loan as it stood once a day's interest had been charged, and all of that day's lines posted. */
export function loanAsOf<Some extends Loan>(loan: Some, day: string): Some {
  const [first, ...others] = loan.schedules;
  return {
    ...loan,
    lines: loan.lines.filter(({ valueDate, date }) => (valueDate ?? date) <= day),
    schedules: [first, ...others.filter(({ madeOn }) => madeOn <= day)],
    interestFrom: interestFromAt(loan, addDays(day, 1)),
  };
}
