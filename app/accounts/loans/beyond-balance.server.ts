import { bookInterestSoFar } from "~/interest/book-interest.server";
import { type Entry, linesAgainst } from "~/ledger/entry";
import { type Books, postByBank } from "~/ledger/post.server";
import { least } from "~/values/money";

type Placed = { id: string; branchId: string };

/** A negative amount puts that much of a written-off debt back, for a payment to cover. */
export function recoveryEntry(loan: Placed, amountMinor: bigint, description: string): Entry {
  return {
    kind: "recovery",
    lines: linesAgainst({ book: "recoveries" }, loan, amountMinor, description),
  };
}

/** Readies a loan for money that reaches past its balance: to accrued interest, or to what was written off. */
export async function reachBeyondBalance(
  books: Books,
  loan: Placed,
  amountMinor: bigint,
): Promise<void> {
  const { stage, writtenOffMinor, recoveredMinor } = await books.db
    .selectFrom("loans")
    .select(["stage", "writtenOffMinor", "recoveredMinor"])
    .where("id", "=", loan.id)
    .executeTakeFirstOrThrow();
  if (stage !== "written-off") return bookInterestSoFar(books, loan.id);
  const minor = least(amountMinor, writtenOffMinor - recoveredMinor);
  if (minor > 0n)
    await postByBank(books, [recoveryEntry(loan, -minor, "Written-off debt recovered")]);
}
