import { createHash, randomBytes } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { isDatabaseAway } from "../connection";
import { SetupError } from "../setup-error";
import type { Table } from "./catalogue";
import type { Manifest, Seal, Sign } from "./format";
import { FORMAT, SECTION_END, signatureOf, TITLE } from "./format";

// The snapshot is held for as long as this takes, and higher levels gain little for their time.
const GZIP_LEVEL = 3;
const PRIVATE = { flags: "wx", mode: 0o600, flush: true };

type RowsOf = (table: Table) => AsyncIterable<Buffer>;

/** Writes aside and then renames, so that a file of this name is always a whole backup. */
export async function writeArchive(
  path: string,
  manifest: Manifest,
  rowsOf: RowsOf,
  sign: Sign,
): Promise<void> {
  if (existsSync(path))
    throw new SetupError(`${path} already exists, and a backup never replaces a file.`);

  const draft = `${path}.${randomBytes(4).toString("hex")}.partial`;
  try {
    await pipeline(
      sealed(sections(manifest, rowsOf), sign),
      createGzip({ level: GZIP_LEVEL }),
      createWriteStream(draft, PRIVATE),
    );
    // Claims the name, in case it was taken meanwhile. Not every file system has hard links.
    await writeFile(path, "", { flag: "wx" });
    await rename(draft, path);
    await flushFolder(dirname(path));
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    const isOfFile = error instanceof Error && "syscall" in error && !isDatabaseAway(error);
    throw isOfFile ? new SetupError(`${path} could not be written. ${error.message}`) : error;
  }
}

async function* sections(manifest: Manifest, rowsOf: RowsOf): AsyncGenerator<Buffer | string> {
  yield `${TITLE}${FORMAT}\n${SECTION_END}${JSON.stringify(manifest)}\n${SECTION_END}`;
  for (const table of manifest.tables) {
    yield* rowsOf(table);
    yield SECTION_END;
  }
}

async function* sealed(
  chunks: AsyncIterable<Buffer | string>,
  sign: Sign,
): AsyncGenerator<Buffer | string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) {
    hash.update(chunk);
    yield chunk;
  }
  const sha256 = hash.digest("hex");
  const seal: Seal = { sha256, signature: signatureOf(sha256, sign) };
  yield `${JSON.stringify(seal)}\n${SECTION_END}`;
}

/** Makes the new name outlast a power cut, where the system lets a folder be flushed. */
async function flushFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => null);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}
