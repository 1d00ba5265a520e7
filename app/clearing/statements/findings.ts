import type { Money } from "~/values/money";
import type { CsvQuestions } from "../formats/read-csv-statement.server";

export interface Group {
  count: number;
  moneyIn: Money;
  moneyOut: Money;
  /** The largest first. */
  sample: {
    id: string;
    date: string;
    name: string | null;
    reference: string;
    amount: Money;
    becomes: string;
  }[];
}

/** What a file's statements would do, or did. */
export interface StatementFindings {
  statements: {
    id: string;
    correspondent: string;
    name: string;
    closedOn: string;
    entries: number;
    opening: Money;
    closing: Money;
  }[];
  /** The names of those that had been booked before, and are left out. */
  known: string[];
  /** Whoever uploaded it, or checked it again. */
  checkedBy: string[];
  /** Stands for where every entry goes, so that what is booked is what was shown. */
  checkCode: string;
  /** It is CSV or XLSX, and was read by chosen columns. */
  isTable: boolean;
  /** A first statement brings a balance, which is left to reconcile beside its entries. */
  bringsOpening: boolean;
  credited: Group;
  /** Our own payments, leaving or coming back. */
  matched: Group;
  leftOver: Group;
}

export type Findings =
  { found: StatementFindings; asking?: undefined } | { asking: CsvQuestions; found?: undefined };
