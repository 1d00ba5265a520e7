import { TooLarge } from "~/access/model/problems";
import type { Question } from "~/imports/findings";
import type { Layout } from "~/imports/layout";
import type { Tone } from "~/ui/badge";
import type { Money } from "~/values/money";
import type { BatchStatus } from "~db/vocabulary";

export const BATCH_BYTES = 10 * 1024 * 1024;
export const batchTooLarge = (): TooLarge => new TooLarge("A batch's file", "10 MiB", "file");

export const BATCH_LAYOUT: Layout<"number" | "amount" | "remarks"> = {
  columns: {
    number: ["Account number", "Account", "To account number", "To account", "Payee account"],
    amount: ["Amount", "Net pay", "Net amount", "Net", "Payment", "Deduction"],
    remarks: ["Remarks", "Remark", "Reference", "Description", "Note", "Narration"],
  },
  required: ["number", "amount"],
  dates: [],
  amounts: ["amount"],
  mostRows: 50_000,
};

export interface BatchRow {
  /** As a spreadsheet numbers them, or a transfer's place in the API's list. */
  row: number;
  number: string;
  amountMinor: bigint;
  remarks?: string | undefined;
}

/** What checking a batch found. */
export interface BatchFindings {
  format: string;
  questions: Question[];
  warnings: string[];
  problems: number;
  payments: number;
  repayments: number;
  total: Money;
  fees: Money;
  /** The largest payments first. */
  largest: { number: string; amount: Money }[];
  /** The staff who are, or are related to, one of its payees. */
  relatedStaff: string[];
  /** Where its payees bank. */
  branchIds: string[];
  /** The first rows. A name is given only where the sender may see the account. */
  sample: {
    row: number;
    number: string;
    name: string | null;
    amount: Money;
    remarks: string | null;
  }[];
}

export const BATCH_STATUSES: Record<BatchStatus, { label: string; tone: Tone }> = {
  checking: { label: "Checking", tone: "info" },
  faulty: { label: "Has problems", tone: "bad" },
  asking: { label: "Needs an answer", tone: "caution" },
  ready: { label: "Ready to pay", tone: "caution" },
  paying: { label: "Paying", tone: "info" },
  paid: { label: "Paid", tone: "good" },
};
