import { Problem, Refusal } from "~/access/model/problems";
import type { Cell } from "~/files/table-file";
import type { RowProblem } from "./findings";
import { readBalance } from "./read-balance";
import { quoted, type Sheet, type SheetRow, textOf } from "./sheet.server";

const SCIENTIFIC = /^\d([.,]\d+)?e[+-]?\d+$/i;
// Past this many digits, a spreadsheet has replaced the last ones with zeros.
const EXACT_DIGITS = 15;

type Understand<Value> = (written: string | undefined, cell: Cell) => Value;

/** Returns a function that reads one of a row's cells, or reports why it cannot. */
export function cellReader<Name extends string>(
  { positions, layout }: Sheet<Name>,
  { number: row, cells }: SheetRow,
  report: (problem: RowProblem) => void,
): <Value>(column: Name, understand: Understand<Value>) => Value | undefined {
  return (column, understand) => {
    const cell = cells[positions.get(column) ?? -1] ?? "";
    try {
      return understand(textOf(cell) || undefined, cell);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const message = Object.values(error.fields)[0] ?? error.message;
      report({
        row,
        column: layout.columns[column][0],
        message: textOf(cell) ? `${quoted(textOf(cell))}: ${message}` : message,
      });
      return undefined;
    }
  };
}

export function readAmount(...[cell, ...rest]: Parameters<typeof readBalance>): bigint {
  if (typeof cell === "string" && SCIENTIFIC.test(textOf(cell).replace(/^-/, "")))
    raise(
      "A spreadsheet has shortened this, and may have lost digits. Format the column as a number with all its decimals, and save it again.",
    );
  return readBalance(cell, ...rest);
}

export function faultOfShape(cells: Cell[], { width }: Pick<Sheet, "width">): string | null {
  return cells.slice(width).some((cell) => textOf(cell) !== "")
    ? "This row has more cells than the header. A value that holds the separator needs quotation marks."
    : null;
}

export function intact(written: string | undefined, cell: Cell): string | undefined {
  const rounded = typeof cell === "object" && cell.number.length > EXACT_DIGITS;
  if (rounded || SCIENTIFIC.test(written ?? ""))
    raise(
      "A spreadsheet has turned this into a number, and lost digits. Format the column as text, and enter it again.",
    );
  return written;
}

export function raise(message: string): never {
  throw new Refusal("bad-cell", message);
}
