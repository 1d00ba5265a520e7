import { stringify } from "csv-stringify/sync";
import type { Download } from "./download";

export const CSV_TYPE = "text/csv; charset=utf-8";

/** What a person wrote. It gets an apostrophe in front if a spreadsheet would run it as a formula. */
export function asText(written: string | null): string {
  // Spreadsheets in some locales split at semicolons, so a cell could start after one too.
  return (written ?? "").replace(/(^|[;\n])(?=\s*[=+\-@＝＋－＠])/g, "$1'");
}

export function csvRows(rows: string[][]): string {
  return stringify(rows, { record_delimiter: "windows", quoted_match: /[;\n]/ });
}

export function csvDownload<Batch>(
  fileName: string,
  header: string[],
  batches: AsyncIterable<Batch> | Iterable<Batch>,
  rowsOf: (batch: Batch) => string[][],
): Download {
  async function* body(): AsyncGenerator<string> {
    yield csvRows([header]);
    for await (const batch of batches) yield csvRows(rowsOf(batch));
  }
  return { fileName, contentType: CSV_TYPE, body: body() };
}
