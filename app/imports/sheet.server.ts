import { readCsv } from "~/files/read-csv.server";
import { isWorkbook, readWorkbook } from "~/files/read-workbook.server";
import type { Cell } from "~/files/table-file";
import { scoreOf, tooManyRows, unreadable } from "~/files/table-file";
import { pace } from "~/values/pace.server";
import type { ColumnName } from "./columns";
import { type Layout, recogniser } from "./layout";

export interface SheetRow {
  number: number;
  cells: Cell[];
}

/** The rows under a file's header, and where each known column is. */
export interface Sheet<Name extends string = ColumnName> {
  layout: Layout<Name>;
  format: string;
  positions: Map<Name, number>;
  width: number;
  rows: SheetRow[];
  warnings: string[];
}

const OLD_EXCEL = "d0cf11e0";

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === "object") return cell.number;
  // A leading apostrophe, or ="…", is how people keep a spreadsheet from eating zeros.
  return (cell ?? "")
    .trim()
    .replace(/^="(.*)"$/s, "$1")
    .replace(/^'(?=[\d=+\-@])/, "");
}

/** Throws a problem, with its cause, for a file that is no such table at all. */
export async function readSheet<Name extends string>(
  content: Buffer,
  layout: Layout<Name>,
): Promise<Sheet<Name>> {
  if (content.toString("hex", 0, 4) === OLD_EXCEL)
    throw unreadable(
      "This is an old .xls file, or a workbook with a password. Save it as XLSX or CSV without one.",
    );
  const columnCalled = recogniser(layout);
  const headerScore = (row: Cell[]): number =>
    new Set(row.flatMap((heading) => columnCalled(heading) ?? [])).size;
  const limits = { rows: layout.mostRows, headerScore };
  const { rows, format, assumedEncoding } = await (isWorkbook(content) ? readWorkbook : readCsv)(
    content,
    limits,
  );

  const best = scoreOf(rows, limits);
  const at = rows.findIndex((row) => headerScore(row) === best);
  const header = best >= 2 ? rows[at] : undefined;
  if (!header)
    throw unreadable(
      `No header row was found. It needs these columns: ${headingsOf(layout, layout.required)}.`,
    );

  const { positions, ignored } = locate(header, layout, columnCalled);
  const repeatsHeader = (cells: Cell[]): boolean =>
    header.every((heading, index) => textOf(heading) === textOf(cells[index]));
  const body: SheetRow[] = [];
  for (const [index, cells] of rows.entries()) {
    if (index > at && cells.some((cell) => textOf(cell) !== "") && !repeatsHeader(cells))
      body.push({ number: index + 1, cells });
    await pace();
  }
  if (body.length === 0) throw unreadable("This file has a header and no rows under it.");
  if (body.length > layout.mostRows) throw tooManyRows(layout.mostRows);

  const warnings = [
    ...(assumedEncoding
      ? ["The file is not UTF-8, so it was read as Windows-1252. Check that the names look right."]
      : []),
    ...(ignored.length > 0 ? [`These columns are not imported: ${ignored.join(", ")}.`] : []),
  ];
  return {
    layout,
    format,
    positions,
    width: header.findLastIndex((heading) => textOf(heading) !== "") + 1,
    rows: body,
    warnings,
  };
}

const headingsOf = <Name extends string>({ columns }: Layout<Name>, names: Name[]): string =>
  names.map((name) => columns[name][0]).join(", ");

function locate<Name extends string>(
  header: Cell[],
  layout: Layout<Name>,
  columnCalled: (heading: Cell) => Name | undefined,
): { positions: Map<Name, number>; ignored: string[] } {
  const positions = new Map<Name, number>();
  const ignored: string[] = [];
  for (const [index, heading] of header.entries()) {
    const column = columnCalled(heading);
    const earlier = column && positions.get(column);
    if (column && earlier !== undefined) {
      throw unreadable(
        `${quoted(textOf(header[earlier]))} and ${quoted(textOf(heading))} could both be the column ${headingsOf(layout, [column])}. Rename or remove one.`,
      );
    }
    if (column) positions.set(column, index);
    else if (textOf(heading) !== "" && ignored.length < 20) ignored.push(quoted(textOf(heading)));
  }
  const missing = layout.required.filter((column) => !positions.has(column));
  if (missing.length > 0)
    throw unreadable(`The header has no column for: ${headingsOf(layout, missing)}.`);
  return { positions, ignored };
}

/** A value from the file, short and plain enough to put in a message. */
export function quoted(value: string): string {
  return `“${[...value.replace(/[\p{Cc}\p{Cs}]/gu, " ")].slice(0, 40).join("")}”`;
}
