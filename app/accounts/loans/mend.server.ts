import { sql } from "kysely";
import { lastDayFinder } from "~/banks/calendar.server";
import { nextDueOn } from "~/interest/book-interest.server";
import type { LoanBasis } from "~/interest/interest-basis.server";
import { liveSchedules } from "~/interest/loans/loan";
import { type LateFee, replayLoan } from "~/interest/loans/replay";
import { type Entry, linesAgainst } from "~/ledger/entry";
import type { Books } from "~/ledger/post.server";
import { amountOf, type Fee } from "~/products/fees/fee";
import { addDays, later } from "~/values/calendar";

type LateFeesOf = (loan: LoanBasis) => LateFee[];

/** An instalment gets the late fees that were in force on its due date, unless they have ended since. */
export async function lateFeeFinder({ db, bank }: Books): Promise<LateFeesOf> {
  const { rows: fees } = await sql<
    Fee & { accountTypeId: string; startsOn: string; endedOn: string | null }
  >`select account_type_id, name, event, amount_minor::text, trim_scale(percent) as percent,
           least_minor::text, most_minor::text, tolerance_days, starts_on, ended_on
    from fees where event = 'late-instalment' order by name, id`.execute(db);
  const lastDayFor = await lastDayFinder(db, bank);

  return (loan) =>
    fees
      .filter(({ accountTypeId }) => accountTypeId === loan.accountTypeId)
      .flatMap((fee) => {
        const dates = liveSchedules(loan).flatMap(({ rows }) => rows.map(({ dueOn }) => dueOn));
        const charged = loan.lines.flatMap(
          ({ kind, valueDate }) => (kind === "fee" && valueDate) || [],
        );
        return [...new Set(dates)].flatMap((dueOn) => {
          const earliest = addDays(dueOn, fee.toleranceDays + 1);
          const usual = later(earliest, addDays(lastDayFor(dueOn), 1));
          // It may have fallen before the calendar was changed, and falls only once.
          const fallsOn = charged.find((day) => day >= earliest && day < usual) ?? usual;
          const applies = fee.startsOn <= dueOn && (fee.endedOn ?? fallsOn) >= fallsOn;
          const amountOn = (unpaidMinor: bigint): bigint => amountOf(fee, unpaidMinor);
          return applies ? { name: fee.name, dueOn, fallsOn, amountOn } : [];
        });
      });
}

/** The entries that bring a loan's charges since a day to what its history now calls for. Its interest must then restart. */
export function mendingOf(
  loan: LoanBasis,
  [since, feesThrough]: [string, string],
  lateFees: LateFee[],
): { entries: Entry[]; interestFrom: string; changeMinor: bigint } {
  const { mendings, interestFrom } = replayLoan(loan, since, feesThrough, lateFees);
  // Charges come before refunds, so that the loan is never in credit between two of them.
  const inOrder = mendings.toSorted(
    (one, other) => Number(one.amountMinor > 0n) - Number(other.amountMinor > 0n),
  );
  const entries = inOrder.map(({ kind, date, amountMinor, isNew }): Entry => {
    const names = new Set(
      lateFees.filter(({ fallsOn }) => fallsOn === date).map(({ name }) => name),
    );
    const fee = isNew ? [...names].join(", ") : "Late fee corrected";
    return kind === "interest"
      ? {
          kind: "correction",
          lines: linesAgainst(
            { book: "interest-earned" },
            loan,
            amountMinor,
            "Interest corrected",
            date,
          ),
        }
      : { kind: "fee", lines: linesAgainst({ book: "fees" }, loan, amountMinor, fee, date) };
  });
  const changeMinor = mendings.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);
  return { entries, interestFrom, changeMinor };
}

/** Null stops it for good. */
export async function restartInterest(
  { db }: Pick<Books, "db">,
  loan: LoanBasis,
  interestFrom: string | null,
): Promise<void> {
  await db
    .updateTable("accounts")
    .set(
      interestFrom
        ? { interestFrom, interestDueOn: nextDueOn(loan, interestFrom) }
        : { interestDueOn: null },
    )
    .where("id", "=", loan.id)
    .execute();
}
