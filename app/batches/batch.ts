import { TooLarge } from "~/access/model/problems";
import type { Question } from "~/imports/findings";
import type { Layout } from "~/imports/layout";
import type { Party } from "~/payments/outside/party";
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

export type BatchColumn = "number" | "amount" | "remarks" | keyof Party;

/** With rows for other banks. A local number has a column of its own, so that a slip in one of ours never sends money out. */
export const MIXED_LAYOUT: Layout<BatchColumn> = {
  ...BATCH_LAYOUT,
  columns: {
    ...BATCH_LAYOUT.columns,
    name: ["Name", "Payee", "Payee name", "Beneficiary", "Beneficiary name"],
    iban: ["IBAN", "Payee IBAN"],
    accountNumber: ["Account elsewhere", "Other bank account"],
    bankCode: ["Bank code", "Sort code", "Routing number"],
    bic: ["BIC", "SWIFT", "SWIFT code"],
    town: ["Town", "City"],
    country: ["Country"],
  },
  required: ["amount"],
};

export interface BatchRow {
  /** As a spreadsheet numbers them, or a transfer's place in the API's list. */
  row: number;
  /** Twelve digits, or else `party`'s account as people write it. */
  number: string;
  /** Set if the payee is at another bank. */
  party?: Party;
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
  /** Those of its payments that go to other banks, if any do. */
  outside?: { payments: number; total: Money };
  total: Money;
  fees: Money;
  /** The largest payments first. */
  largest: { number: string; elsewhere?: string; amount: Money }[];
  /** The staff who are, or are related to, one of its payees. */
  relatedStaff: string[];
  /** Where its payees bank. */
  branchIds: string[];
  /** The first rows. A name is given only where the sender may see the account. */
  sample: {
    row: number;
    number: string;
    isOutside?: boolean;
    name: string | null;
    amount: Money;
    remarks: string | null;
  }[];
}

export const NAMES_UNCHECKED =
  "At other banks, nobody checks the name against the account. Once a payment has been sent, only its payee can give it back.";

export const BATCH_STATUSES: Record<BatchStatus, { label: string; tone: Tone }> = {
  checking: { label: "Checking", tone: "info" },
  faulty: { label: "Has problems", tone: "bad" },
  asking: { label: "Needs an answer", tone: "caution" },
  ready: { label: "Ready to pay", tone: "caution" },
  paying: { label: "Paying", tone: "info" },
  paid: { label: "Paid", tone: "good" },
};
