import { Refusal } from "~/access/model/problems";
import { type LoanBasis, loansOf } from "~/interest/interest-basis.server";
import { debtOf } from "~/interest/loans/debt";
import { historyOf, type LoanLine, withLine } from "~/interest/loans/loan";
import { type Entry, linesAgainst } from "~/ledger/entry";
import type { Books } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { recoveryEntry } from "./beyond-balance.server";
import { lateFeeFinder, mendingOf, restartInterest } from "./mend.server";

export interface LoanUndoing {
  entries: Entry[];
  /** What it adds to a write-off or a rescheduling, which was cleared for less. */
  relentMinor: bigint;
}

/** What follows the reversal of an entry on a ready loan, to leave it as if that had never been made. */
export async function undoOnLoan(
  books: Books,
  loanId: string,
  entryId: string,
): Promise<LoanUndoing> {
  const [loan] = await loansOf(books.db, [loanId]);
  const undone = loan?.lines.find((line) => line.entryId === entryId);
  if (!loan || !undone) throw new Error("An entry's line is not among its loan's.");
  const { writeOff, recoveredMinor } = debtOf(loan);
  if (writeOff && undone.kind !== "write-off") {
    const entry = offTheBooksAgain(loan, undone);
    return { entries: [entry], relentMinor: entry.kind === "write-off" ? undone.amountMinor : 0n };
  }
  if (writeOff && (recoveredMinor > 0n || writeOff.amountMinor !== undone.amountMinor))
    throw new Refusal(
      "write-off-stands",
      "Money has been recovered or returned since this write-off, so it stands.",
    );
  if (undone.kind === "opening") refuseIfUsed(loan);

  const today = businessDate(books.bank, books.now);
  const since = undone.valueDate ?? undone.date;
  const amountMinor = -undone.amountMinor;
  const after = withLine(loan, {
    kind: "reversal",
    date: today,
    valueDate: since,
    reversesId: entryId,
    amountMinor,
  });
  const lateFees = (await lateFeeFinder(books))(after);
  const { entries, interestFrom, changeMinor } = mendingOf(after, [since, today], lateFees);
  await restartInterest(books, after, undone.kind === "opening" ? null : interestFrom);

  const reversedMinor = loan.balanceMinor + amountMinor;
  if (reversedMinor > 0n || reversedMinor + changeMinor > 0n)
    throw new Refusal(
      "more-than-owed",
      "That would give back more than is owed on the loan. Pay it to the borrower by a journal instead.",
    );
  const precedesRenewal = loan.schedules.some(
    ({ cause, afterLine }) => cause === "rescheduling" && undone.id <= afterLine,
  );
  return { entries, relentMinor: precedesRenewal && amountMinor < 0n ? -amountMinor : 0n };
}

function refuseIfUsed(loan: LoanBasis): void {
  const sumOf = (...kinds: string[]): bigint =>
    historyOf(loan).reduce(
      (sum, event) =>
        event.kind !== "schedule" && kinds.includes(event.kind) ? sum + event.amountMinor : sum,
      0n,
    );
  if (sumOf("repayment", "booked-reversal") !== 0n || sumOf("fee") !== 0n)
    throw new Refusal(
      "loan-in-use",
      "This loan has had repayments or fees since its payout. Reverse those first.",
    );
}

/** A written-off loan bears nothing more, so a payment that comes back only changes the debt on record. */
function offTheBooksAgain(loan: LoanBasis, { id, kind, amountMinor }: LoanLine): Entry {
  if (amountMinor < 0n || kind === "fee")
    throw new Refusal(
      "written-off",
      "This loan has been written off. Reverse its write-off first.",
    );
  const writeOff = historyOf(loan).find((event) => event.kind === "write-off");
  const writtenOffAt = loan.lines.find(
    ({ entryId }) => writeOff?.kind === "write-off" && entryId === writeOff.entryId,
  );
  return id > (writtenOffAt?.id ?? id)
    ? recoveryEntry(loan, amountMinor, "Recovery undone")
    : {
        kind: "write-off",
        lines: linesAgainst({ book: "loan-losses" }, loan, amountMinor, "Written off"),
      };
}
