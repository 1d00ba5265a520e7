import { InvalidInput, Problem } from "~/access/model/problems";
import { parseFields } from "~/access/references/input";
import type { RowProblem } from "~/imports/findings";
import type { Layout } from "~/imports/layout";
import { cellReader, intact, raise } from "~/imports/read-cell.server";
import { readSheet, type Sheet, type SheetRow, textOf } from "~/imports/sheet.server";
import { describeElsewhere, PARTY_COLUMNS } from "~/payments/outside/party";
import { partyFields, partyOf } from "~/payments/outside/party-fields.server";
import { accountNumber, withoutSeparators } from "~/values/account-number";
import { BATCH_LAYOUT, type BatchColumn, type BatchRow, MIXED_LAYOUT } from "./batch";

const NO_NUMBER = "This row has no account number. If it is a total or a note, remove it.";
const ONE_PAYEE = "Give either an account at this bank or one at another, and not both.";
const WRONG_COLUMN = "A number at another bank belongs in the column Account elsewhere.";
const SIGNS_OF_OTHER_BANKS = ["iban", "accountNumber", "bankCode"] as const;

async function sheetOrProblem(
  content: Buffer,
  layout: Layout<string>,
): Promise<Sheet<string> | Problem> {
  try {
    return await readSheet(content, layout);
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

const textIn = ({ positions }: Sheet<string>, { cells }: SheetRow, column: BatchColumn) =>
  textOf(cells[positions.get(column) ?? -1]);

const isTwelveDigits = (written: string): boolean => /^\d{12}$/.test(withoutSeparators(written));

/** A file whose every row has one of our numbers stays within the bank, whatever other columns a payroll program gives it. */
export async function readBatchSheet(content: Buffer): Promise<Sheet<string>> {
  const plain = await sheetOrProblem(content, BATCH_LAYOUT);
  const isRead = !(plain instanceof Problem);
  if (isRead && plain.rows.every((row) => isTwelveDigits(textIn(plain, row, "number"))))
    return plain;
  const mixed = await sheetOrProblem(content, MIXED_LAYOUT);
  if (mixed instanceof Problem) throw isRead ? mixed : plain;
  if (SIGNS_OF_OTHER_BANKS.some((column) => mixed.positions.has(column))) return mixed;
  if (isRead) return plain;
  throw plain;
}

/** Whom a row pays, or nothing once its faults are reported. */
export function readPayee(
  sheet: Sheet<string>,
  given: SheetRow,
  report: (problem: RowProblem) => void,
): Pick<BatchRow, "number" | "party"> | undefined {
  let isSound = true;
  const read = cellReader(sheet, given, (problem) => {
    isSound = false;
    report(problem);
  });
  const has = (column: BatchColumn): boolean => textIn(sheet, given, column) !== "";
  const isOutside = has("iban") || has("accountNumber");
  if (has("number") || !isOutside) {
    const number = read("number", (written, cell) => {
      if (isOutside) raise(ONE_PAYEE);
      if (written && has("bankCode") && !isTwelveDigits(written)) raise(WRONG_COLUMN);
      return parseFields(accountNumber, intact(written, cell) ?? raise(NO_NUMBER));
    });
    return number ? { number } : undefined;
  }

  const typed = Object.fromEntries(
    PARTY_COLUMNS.map((column) => [
      column,
      read(column, (written, cell) => {
        // No check digit would show that a zero has gone from the front.
        if (typeof cell === "object" && (column === "accountNumber" || column === "bankCode"))
          raise(
            "A spreadsheet holds this as a number, which loses leading zeros. Format the column as text, and enter it again.",
          );
        return parseFields(partyFields.shape[column], intact(written, cell));
      }),
    ]),
  );
  if (!isSound) return undefined;
  try {
    const party = partyOf({ ...typed, name: typed.name ?? "" });
    return { number: describeElsewhere(party), party };
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    for (const column of PARTY_COLUMNS) {
      const message = error.fields[column];
      if (message) report({ row: given.number, column: MIXED_LAYOUT.columns[column][0], message });
    }
    return undefined;
  }
}
