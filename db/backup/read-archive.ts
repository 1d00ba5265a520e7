import { open } from "node:fs/promises";
import { pipeline, type Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import type { z } from "zod";
import { isDatabaseAway } from "../connection";
import { SetupError } from "../setup-error";
import type { Table } from "./catalogue";
import type { Manifest, Seal } from "./format";
import { FORMAT, manifestSchema, sealSchema, TITLE } from "./format";
import { CutOff, Sections } from "./sections";

const GZIP_MARK = Buffer.from([0x1f, 0x8b]);
const MOST_TEXT_BYTES = 1024 * 1024;

export interface Archive {
  manifest: Manifest;
  seal: Seal;
}

/** Must read the rows to their end. */
type TakeRows = (table: Table, rows: AsyncIterable<Buffer>) => Promise<void>;

/** The file's contents are not as they were written. */
class Altered extends Error {}

/** Reads a backup from end to end. Only once this has returned is the file known to be sound. */
export async function readArchive(path: string, takeRows: TakeRows = skip): Promise<Archive> {
  let stream: Readable | undefined;
  try {
    stream = await unpacked(path);
    const sections = new Sections(stream);
    if (!(await sections.startsWith(TITLE)))
      throw new SetupError(`${path} is not a Counterfoil backup, or an editor has saved it anew.`);
    const format = Number((await sections.nextText(MOST_TEXT_BYTES))?.slice(TITLE.length));
    if (format > FORMAT) {
      throw new SetupError(
        `${path} was made by a newer Counterfoil (it has format ${format}). Upgrade the program.`,
      );
    }

    const manifest = await nextJson(sections, manifestSchema);
    for (const table of manifest.tables) await takeRows(table, sections.next());
    const sha256 = sections.digest();
    const seal = await nextJson(sections, sealSchema);
    if (seal.sha256 !== sha256 || !(await sections.isAtEnd())) throw new Altered();
    return { manifest, seal };
  } catch (error) {
    throw explained(error, path);
  } finally {
    stream?.destroy();
  }
}

/** Browsers and archivers unpack a gzip file unasked. The seal holds for the text either way. */
async function unpacked(path: string): Promise<Readable> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(GZIP_MARK.length), { position: 0 });
    const stream = file.createReadStream();
    // A failure reaches whoever reads the last stream.
    return buffer.equals(GZIP_MARK) ? pipeline(stream, createGunzip(), () => undefined) : stream;
  } catch (error) {
    await file.close();
    throw error;
  }
}

async function nextJson<Value>(sections: Sections, schema: z.ZodType<Value>): Promise<Value> {
  const text = await sections.nextText(MOST_TEXT_BYTES);
  try {
    return schema.parse(JSON.parse(text ?? ""));
  } catch {
    throw new Altered();
  }
}

async function skip(_table: Table, rows: AsyncIterable<Buffer>): Promise<void> {
  for await (const _chunk of rows);
}

function explained(error: unknown, path: string): unknown {
  if (!(error instanceof Error) || isDatabaseAway(error)) return error;
  const code = "code" in error ? error.code : undefined;
  if (error instanceof CutOff || code === "Z_BUF_ERROR")
    return new SetupError(`${path} is cut off: it ends before the backup does.`);
  if (error instanceof Altered || code === "Z_DATA_ERROR")
    return new SetupError(`${path} has been damaged or altered since it was written.`);
  if ("syscall" in error) return new SetupError(`${path} could not be read. ${error.message}`);
  return error;
}
