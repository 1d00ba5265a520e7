import { readCsv } from "~/files/read-csv.server";
import { isWorkbook, readWorkbook } from "~/files/read-workbook.server";
import { type Cell, scoreOf, tooManyRows, unreadable } from "~/files/table-file";
import { type SheetRow, textOf } from "~/imports/sheet.server";
import { pace } from "~/values/pace.server";
import { caseless } from "~/values/text";
import { knownAs } from "./csv-headings";
import { MOST_ENTRIES } from "./statement";

export const HEADING_LENGTH = 80;
const MOST_COLUMNS = 100;
const OLD_EXCEL = "d0cf11e0";

export interface Table {
  /** Each is different, and none is empty. */
  headings: string[];
  rows: SheetRow[];
}

/** A cell as one line that a form, a page and the database can all hold. */
export function lineOf(cell: Cell | undefined): string {
  return textOf(cell)
    .replace(/[\s\p{Cc}\p{Cs}]+/gu, " ")
    .trim()
    .normalize("NFC");
}

/** Headings may be in any language, so a header is the row with the most words, and no date or figure. */
function headerScore(row: Cell[]): number {
  const cells = row.slice(0, MOST_COLUMNS).map(lineOf).filter(Boolean);
  if (cells.length < 2 || cells.some((cell) => /^\P{L}*\d\P{L}*$/u.test(cell))) return 0;
  return cells.filter((cell) => !/\d\d/.test(cell)).length + 2 * cells.filter(knownAs).length;
}

function headingsOf(header: Cell[], width: number): string[] {
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    const written = [...lineOf(header[index])].slice(0, HEADING_LENGTH).join("").trim();
    const first = written || `Column ${index + 1}`;
    let heading = first;
    for (let count = 2; taken.has(caseless(heading)); count++) heading = `${first} (${count})`;
    taken.add(caseless(heading));
    return heading;
  });
}

export async function readTable(content: Buffer): Promise<Table> {
  if (content.toString("hex", 0, 4) === OLD_EXCEL)
    throw unreadable(
      "This is an old .xls file, or a workbook with a password. Save it as XLSX or CSV without one.",
    );
  const limits = { rows: MOST_ENTRIES, headerScore };
  const file = await (isWorkbook(content) ? readWorkbook : readCsv)(content, limits);

  const best = scoreOf(file.rows, limits);
  const at = best < 2 ? -1 : file.rows.findIndex((row) => headerScore(row) === best);
  const header = file.rows[at];
  if (!header)
    throw unreadable("No header row was found. A table needs a heading above each column.");
  if (header.slice(MOST_COLUMNS).some(lineOf))
    throw unreadable(`This file has more than ${MOST_COLUMNS} columns.`);
  const width = header.findLastIndex(lineOf) + 1;

  const repeatsHeader = (cells: Cell[]): boolean =>
    header.every((heading, index) => textOf(heading) === textOf(cells[index]));
  const rows: SheetRow[] = [];
  for (const [index, cells] of file.rows.entries()) {
    if (index > at && cells.some(textOf) && !repeatsHeader(cells))
      rows.push({ number: index + 1, cells });
    await pace();
  }
  if (rows.length === 0) throw unreadable("This file has a header and no rows under it.");
  if (rows.length > MOST_ENTRIES) throw tooManyRows(MOST_ENTRIES);
  return { headings: headingsOf(header, width), rows };
}
