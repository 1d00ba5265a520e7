import { isUtf8 } from "node:buffer";
import { Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import iconv from "iconv-lite";
import { pace } from "~/values/pace.server";
import type { TableFile, TableLimits } from "./table-file";
import { HEADER_WITHIN_ROWS, tooManyRows, unreadable } from "./table-file";

const DELIMITERS = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
const LOOSELY = {
  relax_column_count: true,
  relax_quotes: true,
  // Or a quotation mark after ", " would be taken for part of the value.
  ltrim: true,
  record_delimiter: ["\r\n", "\n", "\r"],
  max_record_size: 65_536,
};
const START_BYTES = 65_536;
const CHUNK_BYTES = 8192;

/** Reads CSV as people really save it, and lets other requests run while it does. */
export async function readCsv(content: Buffer, limits: TableLimits): Promise<TableFile> {
  const encoding = encodingOf(content);
  const bytes = await asUtf8(content, encoding);

  const { delimiter, name, width } = layoutOf(bytes, limits);
  // The parser builds an error, at great cost, for each row that is not as wide as the first. That
  // may be a title, so an empty row as wide as the header goes before it, and is dropped again.
  const lead = Buffer.from(`${delimiter.repeat(width - 1)}\n`);
  const parser = parse({ ...LOOSELY, delimiter, from: 2 });

  const rows: string[][] = [];
  let filled = 0;
  try {
    for await (const row of Readable.from(inChunks(lead, bytes)).pipe(parser)) {
      const isFilled = row.some((cell: string) => cell.trim() !== "");
      // Spreadsheets export up to a million empty rows, which can all share one array.
      rows.push(isFilled ? row : NO_CELLS);
      filled += Number(isFilled);
      if (filled > limits.rows + HEADER_WITHIN_ROWS || rows.length > MOST_LINES)
        throw tooManyRows(limits.rows);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(
      `Row ${Number(error.records)} cannot be read. A quotation mark is probably opened there and never closed.`,
    );
  }
  return {
    rows,
    format: `CSV in ${encoding}, with ${name}`,
    assumedEncoding: encoding === "Windows-1252",
  };
}

/** Decoding also drops a byte-order mark. */
async function asUtf8(content: Buffer, encoding: string): Promise<Buffer> {
  const decoder = iconv.getDecoder(encoding);
  const parts: Buffer[] = [];
  let unpaired = "";
  for (let start = 0; start < content.length; start += START_BYTES) {
    const text = unpaired + decoder.write(content.subarray(start, start + START_BYTES));
    // Half of a surrogate pair waits for the other, which the next part begins with.
    unpaired = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : "";
    parts.push(Buffer.from(unpaired ? text.slice(0, -1) : text));
    await pace();
  }
  return Buffer.concat([...parts, Buffer.from(unpaired + (decoder.end() ?? ""))]);
}

const NO_CELLS: string[] = [];
const MOST_LINES = 1_100_000;

/** The delimiter under which some row looks most like the header, and that row's width. */
function layoutOf(
  bytes: Buffer,
  { headerScore }: TableLimits,
): { delimiter: string; name: string; width: number } {
  let best = { delimiter: ",", name: DELIMITERS[","], width: 1, score: 0 };
  for (const [delimiter, name] of Object.entries(DELIMITERS)) {
    const rows = parseAtOnce(bytes.subarray(0, START_BYTES), {
      ...LOOSELY,
      delimiter,
      skip_records_with_error: true,
      to: HEADER_WITHIN_ROWS,
    });
    for (const row of rows) {
      const score = headerScore(row);
      if (score > best.score) best = { delimiter, name, width: row.length, score };
    }
  }
  return best;
}

function encodingOf(content: Buffer): string {
  const start = content.subarray(0, 200);
  const zerosAt = (parity: number): number =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (start.toString("hex", 0, 2) === "fffe" || zerosAt(1) > start.length / 4) return "UTF-16LE";
  if (start.toString("hex", 0, 2) === "feff" || zerosAt(0) > start.length / 4) return "UTF-16BE";
  if (isUtf8(content)) return "UTF-8";
  if (content.includes(0)) throw unreadable("This is neither a CSV file nor an XLSX workbook.");

  // Read as Windows-1252, the sound parts of a damaged UTF-8 file would turn into nonsense.
  const text = content.toString();
  if (/[\u0080-\u07ff\ufeff]/.test(text)) {
    const line = text.slice(0, text.indexOf("\ufffd")).split(/\r\n?|\n/).length;
    throw unreadable(
      `This file mixes UTF-8 with another encoding, first on line ${line}. Save it again as UTF-8.`,
    );
  }
  return "Windows-1252";
}

async function* inChunks(lead: Buffer, bytes: Buffer): AsyncGenerator<Buffer> {
  yield lead;
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES);
    await pace();
  }
}
