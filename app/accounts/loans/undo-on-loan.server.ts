import { Refusal } from "~/access/model/problems";
import { type LoanBasis, loansOf } from "~/interest/interest-basis.server";
import { debtOf } from "~/interest/loans/debt";
import { historyOf, type LoanLine } from "~/interest/loans/loan";
import { customerLines, type Entry, linesAgainst } from "~/ledger/entry";
import type { Books } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { recoveryEntry } from "./beyond-balance.server";
import { lateFeeFinder, mendLoan, restartInterest } from "./mend.server";

/** What follows the reversal of an entry on a ready loan, to leave it as if that had never been made. */
export async function undoOnLoan(books: Books, loanId: string, entryId: string): Promise<Entry[]> {
  const [loan] = await loansOf(books.db, [loanId]);
  const undone = loan?.lines.find((line) => line.entryId === entryId);
  if (!loan || !undone) throw new Error("An entry's line is not among its loan's.");
  const { writeOff, recoveredMinor } = debtOf(loan);
  if (writeOff && undone.kind !== "write-off") return [offTheBooksAgain(loan, undone)];
  if (writeOff && (recoveredMinor > 0n || writeOff.amountMinor !== undone.amountMinor))
    throw new Refusal(
      "write-off-stands",
      "Money has been recovered or returned since this write-off, so it stands.",
    );
  if (undone.kind === "opening") refuseIfUsed(loan);

  const today = businessDate(books.bank, books.now);
  const since = undone.valueDate ?? undone.date;
  const reversal: LoanLine = {
    ...{ id: (loan.lines.at(-1)?.id ?? 0n) + 1n, entryId: "", kind: "reversal", date: today },
    ...{ reversesId: entryId, valueDate: since, amountMinor: -undone.amountMinor },
  };
  const after = { ...loan, lines: [...loan.lines, reversal] };
  const lateFees = (await lateFeeFinder(books))(after);
  const { entries, interestFrom } = await mendLoan(books, after, [since, today], lateFees);
  if (undone.kind === "opening" || writeOff)
    await restartInterest(books, after, writeOff && interestFrom);

  const reversedMinor = loan.balanceMinor + reversal.amountMinor;
  const mendedMinor = entries
    .flatMap(customerLines)
    .reduce((sum, { amountMinor }) => sum + amountMinor, reversedMinor);
  if (reversedMinor > 0n || mendedMinor > 0n)
    throw new Refusal(
      "more-than-owed",
      "That would give back more than is owed on the loan. Pay it to the borrower by a journal instead.",
    );
  return entries;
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
