import type { Answers, Question } from "~/imports/findings";

/** What a column of a correspondent's table can be, by the name of the field that says which it is. */
export const CSV_COLUMNS = {
  dateColumn: "Booking date",
  amountColumn: "Amount",
  directionColumn: "Debit or credit mark",
  debitColumn: "Money out",
  creditColumn: "Money in",
  balanceColumn: "Running balance",
  currencyColumn: "Currency",
  referenceColumn: "Reference",
  noteColumn: "Kind of entry",
  nameColumn: "Other party's name",
  accountColumn: "Other party's account",
  endToEndColumn: "End-to-end id",
};

export type CsvColumn = keyof typeof CSV_COLUMNS;
export const CSV_COLUMN_NAMES = Object.keys(CSV_COLUMNS) as CsvColumn[];

/** Columns are named by their headings. The two balances are one file's, and the rest holds for the next. */
export type CsvAnswers = Answers & {
  [Field in CsvColumn | "opening" | "closing"]?: string | undefined;
};

export interface CsvQuestions {
  /** Why it asks. */
  because: string;
  columns: { heading: string; samples: string[] }[];
  /** What has been answered, or else what the headings suggest. */
  filled: CsvAnswers;
  /** What the file's own values leave open. */
  conventions: Question[];
}
