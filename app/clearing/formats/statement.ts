/** A correspondent's statement as it was read, whatever its format. Amounts are plain signed decimals. */
export interface ReadStatement {
  /** An IBAN or a local number, as the file writes it. */
  account: string;
  /** The same whenever this statement is sent, and different for each other one and each of its pages. */
  key: string;
  /** What people call it: its number, or its id. */
  name: string;
  currency: string;
  opening: string;
  closing: string;
  closedOn: string;
  /** Only those that are booked. */
  entries: ReadEntry[];
}

export interface ReadEntry {
  bookedOn: string;
  /** Positive for money in. */
  amount: string;
  /** All that the payer wrote, with its lines joined again. It holds neither party's own account. */
  reference: string;
  /** What the correspondent says of it. */
  note: string;
  /** The other party, where the file names one. */
  name: string | null;
  account: string | null;
  bic: string | null;
  /** One for each payment that it stands for, without placeholders such as NOTPROVIDED. */
  endToEndIds: string[];
  /** The ids of the message or the batch that it books. */
  batchIds: string[];
}

export const STATEMENT_BYTES = 50 * 1024 * 1024;
export const MOST_ENTRIES = 50_000;
