import { sql } from "kysely";
import { Refusal } from "~/access/model/problems";
import type { Line } from "~/ledger/entry";
import type { Books } from "~/ledger/post.server";
import { movePayments } from "./keep-payments.server";

export const UNIDENTIFIED = { book: "unidentified" };

/** For an entry that is being reversed. If it began a payment, that must not have been put in a file. */
export async function cancelPaymentOf(books: Books, entryId: string): Promise<void> {
  const payment = await books.db
    .selectFrom("outsidePayments")
    .select("id")
    .where("entryId", "=", entryId)
    .executeTakeFirst();
  if (
    payment &&
    (await movePayments(books, [payment.id], ["waiting"], { status: "cancelled" })).length === 0
  )
    throw new Refusal(
      "payment-sent",
      "This payment has been put in a file for another bank. It comes back only if it is rejected or returned.",
    );
}

/**
 * For an entry that is being undone, and that had settled an item of a statement: the money did
 * come, so it waits for a person again. Returns the undoing's lines as they must then be.
 */
export async function reopenItemOf(
  books: Books,
  entryId: string,
  lines: Line[],
  why: string,
): Promise<Line[]> {
  const { db } = books;
  const outcome = await db
    .updateTable("itemOutcomes")
    .set({ isUndone: true })
    .where((eb) => eb.and({ entryId, isUndone: false }))
    .returning(["itemId", "amountMinor", "outcome", "paymentId"])
    .executeTakeFirst();
  if (!outcome) return lines;
  await db
    .updateTable("statementItems")
    .set({ openMinor: sql`open_minor + ${outcome.amountMinor}`, whyOpen: why })
    .where("id", "=", outcome.itemId)
    .execute();
  if (outcome.outcome === "came-back" && outcome.paymentId)
    await movePayments(books, [outcome.paymentId], ["returned"], { status: "paid", reason: null });
  return lines.map((line) =>
    !line.accountId && line.amountMinor > 0n ? { ...line, ...UNIDENTIFIED } : line,
  );
}
