import { addDays, FOREVER, type Step } from "~/values/calendar";
import { least } from "~/values/money";
import { historyOf, type Loan, type LoanEvent, type Moved, type Schedule } from "./loan";
import { principalOf, totalOf } from "./schedule";

/** What a history leaves owing. */
export interface Debt {
  /** The one in force. */
  schedule: Schedule;
  /** The principal at the start of each day. */
  principals: Step<bigint>[];
  principalMinor: bigint;
  /** Charged and not yet repaid. Neither bears interest. */
  interestMinor: bigint;
  feesMinor: bigint;
  /** What has gone towards the schedule's rows. */
  repaidMinor: bigint;
  /** By their serials, how much more principal some schedules began with than they were made for. */
  surplus: Map<number, bigint>;
  isLent: boolean;
  rescheduled: boolean;
  writeOff: { on: string; principalMinor: bigint; amountMinor: bigint } | null;
  recoveredMinor: bigint;
}

export const owedOf = ({ principalMinor, interestMinor, feesMinor }: Debt): bigint =>
  principalMinor + interestMinor + feesMinor;

/** What a written-off loan can still take in. */
export const onRecordOf = ({ writeOff, recoveredMinor }: Debt): bigint =>
  (writeOff?.amountMinor ?? 0n) - recoveredMinor;

const atLeastZero = (minor: bigint): bigint => (minor > 0n ? minor : 0n);

/** Follows a loan's events, one at a time. */
export class Reckoner {
  readonly debt: Debt;
  readonly #interestPaidBy = new Map<string | null | undefined, bigint>();

  constructor({ schedules: [schedule] }: Pick<Loan, "schedules">) {
    this.debt = {
      ...{
        schedule,
        principals: [],
        surplus: new Map(),
        isLent: false,
        rescheduled: false,
        writeOff: null,
      },
      ...{ principalMinor: 0n, interestMinor: 0n, feesMinor: 0n },
      ...{ repaidMinor: 0n, recoveredMinor: 0n },
    };
  }

  add(event: LoanEvent): void {
    const { debt } = this;
    const before = debt.principalMinor;
    if (event.kind === "schedule") this.#adopt(event.schedule);
    else if (event.kind === "recovery") debt.recoveredMinor -= event.amountMinor;
    else if (event.kind === "write-off") this.#writeOff(event);
    else if (!debt.writeOff) this.#move(event);
    if (debt.principalMinor < 0n) this.#spendCredit();

    // An imported loan was owed before its first line. Its schedule says from when that counts.
    if (debt.principalMinor !== before)
      debt.principals.push({
        from: event.kind === "payout" ? FOREVER : addDays(event.date, 1),
        value: atLeastZero(debt.principalMinor),
      });
  }

  #adopt(schedule: Schedule): void {
    const { debt } = this;
    debt.schedule = schedule;
    if (schedule.cause === "rescheduling") {
      debt.principalMinor += debt.interestMinor;
      debt.interestMinor = 0n;
      debt.rescheduled = true;
      debt.surplus.set(schedule.serial, debt.principalMinor - principalOf(schedule.rows));
    }
    // They differ once something earlier has been reversed, which is then due with the next row.
    debt.repaidMinor = principalOf(schedule.rows) - debt.principalMinor - debt.interestMinor;
  }

  /** A waiver can leave more repaid than was owed at the time, which then covers later charges. */
  #spendCredit(): void {
    const { debt } = this;
    const toFees = least(-debt.principalMinor, debt.feesMinor);
    const toInterest = least(-debt.principalMinor - toFees, debt.interestMinor);
    debt.feesMinor -= toFees;
    debt.interestMinor -= toInterest;
    debt.principalMinor += toFees + toInterest;
    debt.repaidMinor -= toFees;
  }

  #writeOff({ date, amountMinor }: Moved): void {
    const { debt } = this;
    debt.writeOff ??= { on: date, principalMinor: debt.principalMinor, amountMinor: 0n };
    debt.writeOff.amountMinor += amountMinor;
    debt.principalMinor = debt.interestMinor = debt.feesMinor = 0n;
  }

  #move({ kind, amountMinor, entryId, reversesId }: Moved): void {
    const { debt } = this;
    let [toFees, toInterest] = [0n, 0n];
    if (kind === "payout") debt.isLent = true;
    else if (kind === "interest") toInterest = amountMinor;
    else if (kind === "fee" || kind === "late-fee") toFees = amountMinor;
    else if (kind === "repayment") {
      toFees = least(amountMinor, atLeastZero(debt.feesMinor));
      toInterest = least(amountMinor - toFees, atLeastZero(debt.interestMinor));
      this.#interestPaidBy.set(entryId, toInterest);
    }
    // As booked, a reversed payout took back principal first, and a repayment what it had covered.
    else if (amountMinor > 0n) toInterest = amountMinor - least(amountMinor, debt.principalMinor);
    else toInterest = -(this.#interestPaidBy.get(reversesId) ?? 0n);

    debt.feesMinor -= toFees;
    debt.interestMinor -= toInterest;
    debt.principalMinor -= amountMinor - toFees - toInterest;
    if (kind === "repayment" || kind === "booked-reversal")
      debt.repaidMinor += amountMinor - toFees;
  }
}

/** With `through`, as it stood at the end of that day. */
export function debtOf(loan: Loan, through?: string): Debt {
  const reckoner = new Reckoner(loan);
  for (const event of historyOf(loan))
    if (event.date <= (through ?? event.date)) reckoner.add(event);
  return reckoner.debt;
}

/** Repayments fill the schedule from its top. The last row is paid only when nothing is owed. */
export function unpaidDueOn(debt: Debt): string | null {
  if (owedOf(debt) <= 0n) return null;
  const { rows } = debt.schedule;
  let scheduledMinor = 0n;
  for (const row of rows) {
    scheduledMinor += totalOf(row);
    if (scheduledMinor > debt.repaidMinor) return row.dueOn;
  }
  return rows.at(-1)?.dueOn ?? null;
}

/** What is unpaid of one row of the schedule in force, fees aside. */
export function unpaidOf(debt: Debt, dueOn: string): bigint {
  const { rows } = debt.schedule;
  const index = rows.findIndex((row) => row.dueOn === dueOn);
  const row = rows[index];
  if (!row) return 0n;
  const earlier = rows.slice(0, index).reduce((sum, one) => sum + totalOf(one), 0n);
  const leftMinor =
    debt.principalMinor + debt.interestMinor - atLeastZero(earlier - debt.repaidMinor);
  const coveredMinor = index === rows.length - 1 ? 0n : atLeastZero(debt.repaidMinor - earlier);
  return atLeastZero(least(totalOf(row) - coveredMinor, leftMinor));
}
