import type { Tone } from "~/ui/badge";
import type { ImportStatus } from "~db/vocabulary";

export interface RowProblem {
  /** As a spreadsheet numbers them. Null for a fault of the whole file. */
  row: number | null;
  column: string | null;
  message: string;
}

/** How to read what the file leaves open. */
export interface Answers {
  dateOrder?: "day-first" | "month-first" | undefined;
  decimalMark?: "." | "," | undefined;
}

export interface Question {
  name: keyof Answers;
  /** A value from the file that could be read both ways. */
  example: string;
}

/** What checking a file found. Amounts are minor units, as text. */
export interface Findings {
  format: string;
  problems: number;
  questions: Question[];
  warnings: string[];
  accounts: number;
  newCustomers: number;
  knownCustomers: number;
  loans: number;
  invitations: number;
  depositsMinor: string;
  loansMinor: string;
  largestMinor: string;
  /** The staff who are, or are related to, one of its customers. */
  relatedStaff?: string[];
  /** The first rows, as they were understood. */
  sample: {
    row: number;
    name: string;
    identityNumber: string;
    typeName: string;
    openedOn: string;
    balanceMinor: string;
  }[];
}

export const IMPORT_STATUSES: Record<ImportStatus, { label: string; tone: Tone }> = {
  checking: { label: "Checking", tone: "info" },
  faulty: { label: "Has problems", tone: "bad" },
  asking: { label: "Needs an answer", tone: "caution" },
  ready: { label: "Ready to book", tone: "caution" },
  booking: { label: "Booking", tone: "info" },
  booked: { label: "Booked", tone: "good" },
  inviting: { label: "Inviting", tone: "info" },
  invited: { label: "Booked and invited", tone: "good" },
};

/** An import counts by all that it books, however finely that is split. */
export function totalMinorOf({ depositsMinor, loansMinor }: Findings): bigint {
  return BigInt(depositsMinor) + BigInt(loansMinor);
}

export interface StoredProblem {
  position: number;
  rowNumber: number | null;
  columnName: string | null;
  message: string;
}
