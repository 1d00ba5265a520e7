import { addDays, later } from "~/values/calendar";
import { owedOf, Reckoner, unpaidOf } from "./debt";
import { historyOf, type Loan, type LoanEvent, undoneOf } from "./loan";
import { interestFromAt, loanOutlook } from "./loan-interest";

/** A fee that falls at the start of a day, if any of an instalment is unpaid then. */
export interface LateFee {
  name: string;
  dueOn: string;
  fallsOn: string;
  amountOn(unpaidMinor: bigint): bigint;
}

/** What one day's charge must change by, signed as on the statement. */
export interface Mending {
  kind: "interest" | "late-fee";
  date: string;
  amountMinor: bigint;
  /** Nothing of the kind had been charged for that day. */
  isNew: boolean;
}

/**
 * Works a loan's interest and late fees out again from a day on, and says how they differ from
 * what has been charged. Late fees are worked out through `feesThrough`.
 */
export function replayLoan(
  loan: Loan,
  since: string,
  feesThrough: string,
  lateFees: LateFee[],
): { mendings: Mending[]; interestFrom: string } {
  const history = historyOf(loan);
  const isRedone = ({ kind, date }: LoanEvent): boolean =>
    date >= since && (kind === "interest" || (kind === "late-fee" && date <= feesThrough));
  const changes = new Map<string, Mending>();
  const note = (kind: Mending["kind"], date: string, minor: bigint, isNew: boolean): void => {
    const change = changes.get(`${date} ${kind}`) ?? { kind, date, amountMinor: 0n, isNew };
    changes.set(`${date} ${kind}`, { ...change, amountMinor: change.amountMinor + minor });
  };
  for (const event of history.filter(isRedone))
    if (event.kind === "interest" || event.kind === "late-fee")
      note(event.kind, event.date, -event.amountMinor, false);

  const reckoner = new Reckoner(loan);
  for (const event of history) if (event.date < since) reckoner.add(event);
  const charge = (kind: Mending["kind"], date: string, minor: bigint): void => {
    reckoner.add({ kind, date, amountMinor: -minor });
    note(kind, date, -minor, true);
  };

  const kept = history.filter((event) => event.date >= since && !isRedone(event));
  const waived = waivedDays(loan);
  const fees = lateFees.filter(
    ({ fallsOn }) => fallsOn >= since && fallsOn <= feesThrough && !waived.has(fallsOn),
  );
  // Interest of zero leaves no line, so `interestFrom` may know of a later day than they do.
  const bookedThrough = later(loan.lines.at(-1)?.date ?? since, addDays(loan.interestFrom, -1));
  const lastDay = later(feesThrough, bookedThrough);
  const days = [...kept.map(({ date }) => date), ...fees.map(({ fallsOn }) => fallsOn), lastDay];

  let interestFrom = interestFromAt(loan, since);
  for (const day of [...new Set(days)].sort()) {
    const outlook = loanOutlook({ ...loan, interestFrom }, day, reckoner.debt);
    for (const { date, amountMinor } of outlook.due) charge("interest", date, amountMinor);
    interestFrom = outlook.interestFrom;

    for (const { dueOn, amountOn } of fees.filter(({ fallsOn }) => fallsOn === day)) {
      const unpaidMinor = unpaidOf(reckoner.debt, dueOn);
      if (unpaidMinor > 0n) charge("late-fee", day, amountOn(unpaidMinor));
    }
    for (const event of kept.filter(({ date }) => date === day)) {
      const paysAccrued = event.kind === "repayment" && event.amountMinor > owedOf(reckoner.debt);
      if (paysAccrued && interestFrom <= day) {
        charge("interest", day, outlook.accruedMinor);
        interestFrom = addDays(day, 1);
      }
      reckoner.add(event);
    }
  }

  const mendings = [...changes.keys()].sort().flatMap((key) => changes.get(key) ?? []);
  return { mendings: mendings.filter(({ amountMinor }) => amountMinor !== 0n), interestFrom };
}

/** A late fee that has been reversed does not fall again. */
function waivedDays(loan: Loan): Set<string | null> {
  const undone = undoneOf(loan);
  const waived = loan.lines.filter(({ kind, entryId }) => kind === "fee" && undone.has(entryId));
  return new Set(waived.map(({ valueDate }) => valueDate));
}
