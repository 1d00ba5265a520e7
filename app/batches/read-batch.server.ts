import { createHash } from "node:crypto";
import { Problem } from "~/access/model/problems";
import { parseFields } from "~/access/references/input";
import { moneyFields } from "~/accounts/money/money-form.server";
import { conventionsOf } from "~/imports/conventions.server";
import type { Answers, RowProblem } from "~/imports/findings";
import { cellReader, faultOfShape, intact, raise, readAmount } from "~/imports/read-cell.server";
import { readSheet } from "~/imports/sheet.server";
import { accountNumber } from "~/values/account-number";
import type { Denomination } from "~/values/money";
import { pace } from "~/values/pace.server";
import { BATCH_LAYOUT, type BatchFindings, type BatchRow } from "./batch";

const NO_NUMBER = "This row has no account number. If it is a total or a note, remove it.";

export interface Reading extends Pick<BatchFindings, "format" | "questions" | "warnings"> {
  /** Those that could be read. */
  rows: BatchRow[];
  problems: RowProblem[];
}

export async function readBatch(
  content: Buffer,
  answers: Answers,
  bank: Denomination,
): Promise<Reading> {
  const reading: Reading = { format: "", questions: [], warnings: [], rows: [], problems: [] };
  const report = (problem: RowProblem): void => void reading.problems.push(problem);
  try {
    const sheet = await readSheet(content, BATCH_LAYOUT);
    const { conventions, questions } = await conventionsOf(sheet, answers);
    Object.assign(reading, { format: sheet.format, warnings: sheet.warnings, questions });

    for (const given of questions.length === 0 ? sheet.rows : []) {
      await pace();
      const misshapen = faultOfShape(given.cells, sheet);
      if (misshapen) {
        report({ row: given.number, column: null, message: misshapen });
        continue;
      }
      const read = cellReader(sheet, given, report);
      const number = read("number", (written, cell) =>
        parseFields(accountNumber, intact(written, cell) ?? raise(NO_NUMBER)),
      );
      const amountMinor = read("amount", (_, cell) => {
        const minor = readAmount(cell, conventions.decimalMark, bank);
        return minor > 0n ? minor : raise("Enter an amount above zero, or leave the row out.");
      });
      const remarks = read("remarks", (written) => parseFields(moneyFields.remarks, written));
      if (number && amountMinor)
        reading.rows.push({ row: given.number, number, amountMinor, remarks });
    }
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    report({ row: null, column: null, message: error.message });
  }
  return reading;
}

/** The same for the same payments, in any order and with any remarks. */
export function fingerprintOf(rows: BatchRow[]): string {
  const payments = rows.map(({ number, amountMinor }) => `${number} ${amountMinor}`);
  return createHash("sha256").update(payments.sort().join()).digest("hex");
}
