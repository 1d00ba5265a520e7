import type { Book, EntryKind } from "~db/vocabulary";

/** A credit is positive and a debit negative, so a line is signed as its customer would see it. */
export type Line = { amountMinor: bigint; description?: string | undefined } & (
  | { book: "customer"; accountId: string }
  | { book: "partner"; partnerId: string }
  | { book: "settlement" }
  | { book: Exclude<Book, "customer" | "partner" | "settlement">; branchId: string }
);

export interface Entry {
  kind: EntryKind;
  lines: Line[];
  remarks?: string | undefined;
  reason?: string;
  reversesId?: string;
  /** It was worked out for its day. If that ends meanwhile it is refused, and not moved to the next. */
  dayBound?: boolean;
}

export function sizeOf({ lines }: Entry): bigint {
  return lines.reduce((sum, { amountMinor }) => (amountMinor > 0n ? sum + amountMinor : sum), 0n);
}

/** Cash over a branch's counter: into the account if positive, and out of it if negative. */
export function cashLines(
  account: { id: string; branchId: string },
  amountMinor: bigint,
  description: string,
): Line[] {
  return [
    { book: "customer", accountId: account.id, amountMinor, description },
    { book: "cash", branchId: account.branchId, amountMinor: -amountMinor, description },
  ];
}
