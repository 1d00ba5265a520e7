import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { lateThrough } from "~/banks/calendar.server";
import { loansOf } from "~/interest/interest-basis.server";
import { debtOf, onRecordOf } from "~/interest/loans/debt";
import type { Loan } from "~/interest/loans/loan";
import { type LoanStanding, loanStanding } from "~/interest/loans/loan-standing";
import { scheduleRows } from "~/interest/loans/schedule-rows";
import { type Money, money } from "~/values/money";
import type { Database } from "~db/connection";

export type LoanView = NonNullable<ReturnType<typeof shownLoan>>;

export async function standingOf(
  db: Database,
  bank: Bank,
  loan: Loan,
  today: string,
): Promise<LoanStanding> {
  return loanStanding(loan, today, await lateThrough(db, bank, today));
}

/** How a loan stands today, even while the day close is late. Null for one that has lent nothing. */
export async function loanViewOf(
  db: Database,
  { id, kind }: { id: string; kind: string },
  bank: Bank,
  today: string,
): Promise<LoanView | null> {
  const [loan] = kind === "loan" ? await loansOf(db, [id]) : [];
  return loan ? shownLoan(await standingOf(db, bank, loan, today), bank) : null;
}

export function shownLoan(standing: LoanStanding, bank: Bank) {
  const { debt, states, arrearsMinor, dueMinor, daysPastDue, next, payoffMinor } = standing;
  const { schedule, writeOff } = debt;
  if (!debt.isLent) return null;
  const ifAny = (minor: bigint): Money | null => (minor > 0n ? money(minor, bank) : null);
  const { rate, dayCount, method, frequency } = schedule;
  return {
    ...{ rate, dayCount, method, frequency, daysPastDue },
    rescheduled: debt.rescheduled,
    principal: money(debt.principalMinor, bank),
    fees: ifAny(debt.feesMinor),
    payoff: money(writeOff ? onRecordOf(debt) : payoffMinor, bank),
    arrears: ifAny(arrearsMinor),
    due: ifAny(dueMinor),
    next: next && { dueOn: next.dueOn, amount: money(next.amountMinor, bank) },
    writeOff: writeOff && {
      on: writeOff.on,
      amount: money(writeOff.amountMinor, bank),
      recovered: money(debt.recoveredMinor, bank),
    },
    schedule: scheduleRows(schedule.rows, bank).map((row, index) => ({
      ...row,
      state: (!writeOff && states[index]) || null,
    })),
  };
}

export const exportKeptSchedule = operation({
  name: "account.export-schedule",
  permission: "account.view",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, input, bank }) {
    const [loan] = await loansOf(db, [input.accountId]);
    const debt = loan && debtOf(loan);
    return { rows: scheduleRows(debt?.isLent ? debt.schedule.rows : [], bank) };
  },
});
