import type { AccountClass } from "~db/vocabulary";

export const CLASS_LABELS: Record<AccountClass, string> = {
  asset: "Assets",
  liability: "Liabilities",
  equity: "Equity",
  income: "Income",
  expense: "Expenses",
};

/** Each equals the sum of its own records, so it takes no journal. */
const STARRED = [
  "till",
  "cheques",
  "loan",
  "interest-receivable",
  "loan-allowance",
  "partner",
  "investment",
  "interest-payable",
  "in-transit",
  "unidentified",
  "shares",
];

/** The program posts to these too, so they are never retired. */
const IN_USE = [
  "cash",
  "other-banks",
  "settlement",
  "tax-withheld",
  "retained-earnings",
  "opening-balances",
  "interest-earned",
  "fees",
  "interest-paid",
  "over-and-short",
  "loan-losses",
  "recoveries",
];

export const CASH_BOOKS = ["cash", "till"];

export const isStarred = (book: string): boolean => STARRED.includes(book);
export const isCorrespondents = (book: string): boolean => book.startsWith("correspondent:");
export const isPostedTo = (book: string): boolean =>
  isStarred(book) || isCorrespondents(book) || IN_USE.includes(book);

/** Totals keep overdrawn accounts under a heading of their own, which the chart counts among loans. */
export const bookOf = (heading: string): string => (heading === "overdraft" ? "loan" : heading);
export const headingsOf = (book: string): string[] =>
  book === "loan" ? [book, "overdraft"] : [book];

/** These start each financial year at zero. */
export const isEarnings = ({ class: its }: { class: AccountClass }): boolean =>
  its === "income" || its === "expense";

/** What a credit balance is multiplied by, so that a usual balance shows as positive. */
export const signOf = (its: AccountClass): bigint =>
  its === "asset" || its === "expense" ? -1n : 1n;

export const titleOf = ({ code, name }: { code: string; name: string }): string =>
  `${code} ${name}`;
