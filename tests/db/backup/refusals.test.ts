import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { gunzipSync, gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { createVault } from "~/access/caller/vault.server";
import { backUp } from "~db/backup/back-up";
import { signatureOf } from "~db/backup/format";
import { readArchive } from "~db/backup/read-archive";
import { restore } from "~db/backup/restore";
import { blankDatabase, emptyWorld, useScratchFiles } from "../../support/backups";
import { openBank } from "../../support/banks";
import { runSql } from "../../support/databases";
import { everythingStored, rowsOf } from "../../support/sql";
import { useWorld } from "../../support/world";

const world = useWorld();
const newFile = useScratchFiles();
const otherSign = createVault("another secret key, just as long as the first").blind;
let sound, packed, text, sign;

beforeAll(async () => {
  await (await openBank(world)).open({ amount: "123.45" });
  [sound, sign] = [newFile(), world.runtime.vault.blind];
  await backUp(world.database.url, sound, sign);
  packed = readFileSync(sound);
  text = gunzipSync(packed).toString();
});

function fileOf(content) {
  const file = newFile();
  writeFileSync(file, content);
  return file;
}

/** The backup with an edit, and a new seal by the rule in docs/operations.md. */
function resealed(from, to, signer = sign) {
  const body = text.slice(0, text.lastIndexOf("\f", text.length - 2) + 1).replace(from, to);
  const sha256 = createHash("sha256").update(body).digest("hex");
  return `${body}${JSON.stringify({ sha256, signature: signatureOf(sha256, signer) })}\n\f`;
}

const flipped = (at) => packed.map((byte, index) => (index === at ? byte ^ 1 : byte));

test.for([
  ["cut in half", () => packed.subarray(0, packed.length / 2), "is cut off"],
  ["short of its last byte", () => packed.subarray(0, -1), "is cut off"],
  ["unpacked, cut and packed again", () => gzipSync(text.slice(0, -200)), "is cut off"],
  ["with a bit flipped", () => flipped(packed.length - 6), "damaged or altered"],
  ["with an amount edited", () => gzipSync(text.replace("\t12345\t", "\t92345\t")), "altered"],
  ["with a broken manifest", () => text.replace('"tables"', "tables"), "damaged or altered"],
  ["with more after its end", () => Buffer.concat([packed, packed]), "damaged or altered"],
  ["with Windows line ends", () => text.replaceAll("\n", "\r\n"), "damaged or altered"],
  ["resealed without the key", () => resealed("\t12345\t", "\t92345\t", otherSign), "signature"],
  ["that is empty", () => "", "is not a Counterfoil backup"],
  ["from pg_dump", () => gzipSync("--\n-- PostgreSQL database dump\n"), "is not a Counterfoil"],
  ["in a later format", () => text.replace("format 1", "format 2"), "newer Counterfoil"],
  [
    "with a later migration",
    () => resealed('"],"tables"', '","9999-later"],"tables"'),
    "newer Counterfoil (it has migration 9999-later)",
  ],
])("a file %s is refused with its cause", async ([, content, cause]) => {
  await expect(restore(world.database.url, fileOf(content()), sign)).rejects.toThrow(cause);
});

test("a path that is no file is refused with its cause", async () => {
  await expect(readArchive(newFile())).rejects.toThrow("could not be read. ENOENT");
  await expect(readArchive(tmpdir())).rejects.toThrow("could not be read. EISDIR");
});

test("a backup that has been unpacked is read just the same", async () => {
  expect(await readArchive(fileOf(text))).toEqual(await readArchive(sound));
});

test("a database that holds anything is refused, and left as it was", async () => {
  const before = await everythingStored(world);

  await expect(restore(world.database.url, sound, sign)).rejects.toThrow("is not empty");

  expect(await everythingStored(world)).toBe(before);
});

test("a row that the database refuses undoes the whole restore, migrations and all", async () => {
  const url = await blankDatabase();
  const manyBadRows = resealed(/[^\f\n]*\topening\t.*\n/, (row) => row.repeat(5000));

  await expect(restore(url, fileOf(manyBadRows), sign)).rejects.toThrow("duplicate key");

  expect(await runSql(url, "select from pg_tables where schemaname = 'public'")).toEqual([]);
});

test("a row that points at nothing undoes the whole restore", async () => {
  const copy = await emptyWorld();
  const [{ id }] = await rowsOf(world, "customers");
  const orphaned = resealed(new RegExp(`(?<=[\f\n])${id}\t.*\n`), "");

  await expect(restore(copy.database.url, fileOf(orphaned), sign)).rejects.toThrow("foreign key");

  expect(await everythingStored(copy)).toBe("");
});

test("another secret key is refused, unless the first is said to be lost", async () => {
  const copy = await emptyWorld();
  const attempt = (options) => restore(copy.database.url, sound, otherSign, options);

  await expect(attempt()).rejects.toThrow("under another secret key");

  expect(await attempt({ withoutKey: true })).toMatchObject({ sameKey: false });
  expect(await everythingStored(copy)).toBe(await everythingStored(world));
});
