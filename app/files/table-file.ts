import { Refusal, TooLarge } from "~/access/model/problems";

/** A spreadsheet's number, as the text that the file holds. */
export interface NumberCell {
  number: string;
}

export type Cell = string | NumberCell;

export interface TableFile {
  /** Every row, empty ones too, so that an index is a row's number less one. */
  rows: Cell[][];
  /** How it was read, in words for the person who sent it. */
  format: string;
  /** The encoding had to be assumed. */
  assumedEncoding: boolean;
}

export interface TableLimits {
  rows: number;
  /** Picks the delimiter and the sheet: the higher, the more a row looks like the header. */
  headerScore(row: Cell[]): number;
}

/** Rows that may stand above the header, such as a title. */
export const HEADER_WITHIN_ROWS = 30;

export function unreadable(message: string): Refusal {
  return new Refusal("unreadable-file", message, "file");
}

export function tooManyRows(limit: number): TooLarge {
  return new TooLarge("A file", `${limit.toLocaleString("en")} rows`, "file");
}

export function scoreOf(rows: Cell[][], { headerScore }: TableLimits): number {
  return Math.max(0, ...rows.slice(0, HEADER_WITHIN_ROWS).map(headerScore));
}
