import { Refusal } from "~/access/model/problems";
import type { Book, EntryKind } from "~db/vocabulary";

/** Why an entry cannot be reversed by the bank whose books it is in, or null if it can. */
export function whyIrreversible(entry: {
  kind: EntryKind;
  reversed: boolean;
  lines: { book: Book; amountMinor: bigint }[];
}): Refusal | null {
  if (entry.reversed)
    return new Refusal("already-reversed", "This entry has already been reversed.");
  if (entry.kind === "journal")
    return new Refusal(
      "is-journal",
      "This is part of a journal, which is reversed as a whole, from its page in the books.",
    );
  if (entry.kind === "dividend" || entry.kind === "maturity")
    return new Refusal(
      "is-by-bank",
      "This followed from the account's terms, so it cannot be reversed.",
    );
  if (entry.kind === "recovery")
    return new Refusal("is-by-bank", "This came with a payment, and is undone by reversing that.");
  if (["interest", "tax", "correction"].includes(entry.kind))
    return new Refusal(
      "is-interest",
      "Interest follows from the balances and the rate, so it cannot be reversed.",
    );
  if (entry.kind === "reversal")
    return new Refusal(
      "is-reversal",
      "A reversal cannot itself be reversed. Post the entry again instead.",
    );
  if (entry.lines.some(({ book, amountMinor }) => book === "partner" && amountMinor > 0n)) {
    return new Refusal(
      "sent-to-partner",
      "A transfer to another bank can be returned only by the bank that received it.",
    );
  }
  return null;
}
