import type { Book, EntryKind } from "~db/vocabulary";

/**
 * A credit is positive and a debit negative, so a line is signed as its customer would see it.
 * Its book is `customer`, with an account, or else that of an account of the chart.
 */
export interface Line {
  book: Book;
  amountMinor: bigint;
  description?: string | undefined;
  accountId?: string | null | undefined;
  /** From when it counts for interest, where that is not the day on which it is posted. */
  valueDate?: string | null | undefined;
  /** Needed by every line but a customer's, a partner's and the settlement account's. */
  branchId?: string | null | undefined;
  partnerId?: string | null | undefined;
  tillId?: string | null | undefined;
}

export type CustomerLine = Line & { accountId: string };

/** The other side of a customer's line. */
export type Side = Pick<Line, "book" | "tillId">;

export interface Entry {
  kind: EntryKind;
  lines: Line[];
  remarks?: string | undefined;
  reason?: string;
  reversesId?: string;
  /** The entry that it came with, such as a fee's withdrawal, or its batch. */
  causeId?: string | undefined;
  /** A date of its own, such as the day on which interest fell due, however late it is booked. */
  date?: string | undefined;
  /** It was worked out for its day. If that ends meanwhile it is refused, and not moved to the next. */
  dayBound?: boolean;
  /** It may take an account past what is available, as interest and a returned cheque may. */
  forced?: boolean;
  /** It needs no second person, since the money could leave meanwhile, as a bad cheque's would. */
  cannotWait?: boolean;
  /** Its holders signed for it beforehand, as they do for a guarantee. */
  wasConsented?: boolean;
}

export function sizeOf({ lines }: Pick<Entry, "lines">): bigint {
  return lines.reduce((sum, { amountMinor }) => (amountMinor > 0n ? sum + amountMinor : sum), 0n);
}

export function customerLines({ lines }: Pick<Entry, "lines">): CustomerLine[] {
  return lines.flatMap((line) => (line.accountId ? { ...line, accountId: line.accountId } : []));
}

/** An amount into an account if positive, and out of it if negative, against one of the bank's own. */
export function linesAgainst(
  side: Side,
  account: { id: string; branchId: string },
  amountMinor: bigint,
  description: string,
  valueDate?: string,
): Line[] {
  return [
    { book: "customer", accountId: account.id, amountMinor, description, valueDate },
    { ...side, branchId: account.branchId, amountMinor: -amountMinor, description },
  ];
}
