import { createRequire } from "node:module";
import { setImmediate as giveWay } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { Unzip, UnzipInflate } from "fflate";
import { type Refusal, TooLarge } from "~/access/model/problems";
import type { Cell, TableFile, TableLimits } from "./table-file";
import { scoreOf, unreadable } from "./table-file";

const UNPACKED_BYTES = 200 * 1024 * 1024;
// Deflate can swell a thousandfold, so this keeps any one step below about 16 MiB.
const CHUNK_BYTES = 4096;
const READER_HEAP_MIB = 320;
const READER_NURSERY_MIB = 12;
const READER_TIMEOUT_MS = 120_000;

// The library reads a whole workbook without pause. In a thread of its own, with a heap of its own,
// it can neither stall the pages nor take the process down.
const READER = `
  const { parentPort, workerData } = require("node:worker_threads");
  const read = require(workerData.packagePath);
  const plain = (cell) => cell instanceof Date ? cell.toISOString().slice(0, 10) : typeof cell === "object" ? cell ?? "" : String(cell);
  (read.default ?? read)(Buffer.from(workerData.content), { parseNumber: (number) => ({ number }) }).then((sheets) => {
    for (const { sheet, data } of sheets) {
      while (data.length > 0) parentPort.postMessage({ sheet, json: JSON.stringify(data.splice(0, 2000).map((row) => row.map(plain))) });
    }
  });`;

export function isWorkbook(content: Buffer): boolean {
  return content.toString("latin1", 0, 4) === "PK\x03\x04";
}

/** Reads the one sheet of an XLSX workbook that has the header. */
export async function readWorkbook(content: Buffer, limits: TableLimits): Promise<TableFile> {
  await refuseIfSwollen(content);
  const sheets = [...(await readSheets(content))].sort(
    ([, one], [, other]) => scoreOf(other, limits) - scoreOf(one, limits),
  );
  const [[name, rows] = ["", []], second] = sheets;
  if (second && scoreOf(rows, limits) > 0 && scoreOf(second[1], limits) === scoreOf(rows, limits)) {
    throw unreadable(
      `Both “${name}” and “${second[0]}” look like the sheet to read. Keep one of them, or put all rows on one.`,
    );
  }
  return { rows, format: `XLSX, sheet “${name}”`, assumedEncoding: false };
}

/** Counts what really comes out, since the sizes that an archive declares can be false. */
export async function refuseIfSwollen(content: Buffer): Promise<void> {
  let [declared, unpacked] = [0, 0];
  const archive = new Unzip((file) => {
    declared += file.originalSize ?? 0;
    file.ondata = (error, chunk) => {
      if (error) throw error;
      unpacked += chunk.length;
    };
    file.start();
  });
  archive.register(UnzipInflate);

  for (let start = 0; start < content.length; start += CHUNK_BYTES) {
    try {
      archive.push(
        content.subarray(start, start + CHUNK_BYTES),
        start + CHUNK_BYTES >= content.length,
      );
    } catch {
      throw damaged();
    }
    if (Math.max(declared, unpacked) > UNPACKED_BYTES)
      throw new TooLarge("A workbook", "200 MiB unpacked", "file");
    await giveWay();
  }
}

/** Rows take far more room than their JSON, so they are made only once the reader's heap is gone. */
async function readSheets(content: Buffer): Promise<Map<string, Cell[][]>> {
  const sheets = new Map<string, Cell[][]>();
  for (const { sheet, json } of await runReader(content)) {
    const rows: Cell[][] = JSON.parse(json);
    sheets.get(sheet)?.push(...rows) ?? sheets.set(sheet, rows);
    await giveWay();
  }
  return sheets;
}

interface Part {
  sheet: string;
  json: string;
}

function runReader(content: Buffer): Promise<Part[]> {
  const packagePath = createRequire(import.meta.url).resolve("read-excel-file/node");
  const reader = new Worker(READER, {
    eval: true,
    execArgv: [],
    workerData: { packagePath, content },
    resourceLimits: {
      maxOldGenerationSizeMb: READER_HEAP_MIB,
      maxYoungGenerationSizeMb: READER_NURSERY_MIB,
    },
  });
  const parts: Part[] = [];
  const tooBig = unreadable(
    "This workbook is too large to read. Save its sheet as CSV, and upload that.",
  );

  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => void reader.terminate(), READER_TIMEOUT_MS);
    reader.on("message", (part: Part) => parts.push(part));
    reader.on("error", (error: Error & { code?: string }) =>
      reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooBig : damaged()),
    );
    reader.on("exit", (code) => {
      clearTimeout(timer);
      if (code === 0) resolve(parts);
      else reject(tooBig);
    });
  });
}

function damaged(): Refusal {
  return unreadable("This is not an XLSX workbook that can be read. Save it again as XLSX or CSV.");
}
