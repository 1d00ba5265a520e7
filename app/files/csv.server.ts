import { stringify } from "csv-stringify/sync";

export const CSV_TYPE = "text/csv; charset=utf-8";

/** What a person wrote. It gets an apostrophe in front if a spreadsheet would run it as a formula. */
export function asText(written: string | null): string {
  // Spreadsheets in some locales split at semicolons, so a cell could start after one too.
  return (written ?? "").replace(/(^|[;\n])(?=\s*[=+\-@＝＋－＠])/g, "$1'");
}

export function csvRows(rows: string[][]): string {
  return stringify(rows, { record_delimiter: "windows", quoted_match: /[;\n]/ });
}
