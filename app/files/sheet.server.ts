import type { Money } from "~/values/money";
import { asText, csvDownload } from "./csv.server";
import type { Download, FileWriter } from "./download";
import { type XlsxCell, xlsxDownload } from "./xlsx.server";

export type Cell = string | number | Money | { date: string } | null;
export type SheetColumn<Row> = [heading: string, cell: (row: Row) => Cell];

/** One table as a CSV file and as a workbook, whose amounts and dates are real numbers and dates. */
export function sheetFiles<Result, Row>(
  name: string,
  rowsOf: (result: Result) => Row[],
  columnsOf: SheetColumn<Row>[] | ((first: Result) => SheetColumn<Row>[]),
): Record<"csv" | "xlsx", FileWriter<Result>> {
  function writer<Written>(
    extension: string,
    write: Writes<Result, Written>,
    written: (cell: Cell) => Written,
  ): FileWriter<Result> {
    return (first, batches) => {
      const columns = Array.isArray(columnsOf) ? columnsOf : columnsOf(first);
      return write(
        `${name}.${extension}`,
        columns.map(([heading]) => heading),
        batches,
        (batch) => rowsOf(batch).map((row) => columns.map(([, cell]) => written(cell(row)))),
      );
    };
  }
  return { csv: writer("csv", csvDownload, inCsv), xlsx: writer("xlsx", xlsxDownload, inXlsx) };
}

type Writes<Batch, Written> = (
  fileName: string,
  header: string[],
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  rowsOf: (batch: Batch) => Written[][],
) => Download;

function inCsv(cell: Cell): string {
  if (cell === null || typeof cell === "string") return asText(cell);
  return typeof cell === "number" ? String(cell) : "date" in cell ? cell.date : cell.amount;
}

function inXlsx(cell: Cell): XlsxCell {
  if (typeof cell === "number") return { number: String(cell) };
  return cell !== null && typeof cell === "object" && "amount" in cell
    ? { number: cell.amount }
    : cell;
}
