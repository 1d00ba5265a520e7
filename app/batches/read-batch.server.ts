import { createHash } from "node:crypto";
import { Problem } from "~/access/model/problems";
import { parseFields } from "~/access/references/input";
import { moneyFields } from "~/accounts/money/money-form.server";
import { conventionsOf } from "~/imports/conventions.server";
import type { Answers, RowProblem } from "~/imports/findings";
import { cellReader, faultOfShape, raise, readAmount } from "~/imports/read-cell.server";
import type { Denomination } from "~/values/money";
import { pace } from "~/values/pace.server";
import type { BatchFindings, BatchRow } from "./batch";
import { readBatchSheet, readPayee } from "./read-payee.server";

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
    const sheet = await readBatchSheet(content);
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
      const payee = readPayee(sheet, given, report);
      const amountMinor = read("amount", (_, cell) => {
        const minor = readAmount(cell, conventions.decimalMark, bank);
        return minor > 0n ? minor : raise("Enter an amount above zero, or leave the row out.");
      });
      const remarks = read("remarks", (written) => parseFields(moneyFields.remarks, written));
      if (payee && amountMinor)
        reading.rows.push({ row: given.number, ...payee, amountMinor, remarks });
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
