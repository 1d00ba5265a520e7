import { deflateRawSync } from "node:zlib";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { IMPORT_LAYOUT } from "~/imports/columns";
import { uploadImport } from "~/imports/manage-imports.server";
import { readSheet } from "~/imports/sheet.server";
import { openBank } from "../support/banks";
import { asUpload, csvOf, preview, problemsIn } from "../support/imports";
import { refusalOf } from "../support/money";
import { useWorld } from "../support/world";

const MIB = 1024 * 1024;
const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

const refusalOfFile = (content) =>
  refusalOf(world, () => bank.owner.do(uploadImport, asUpload(content)));

test("a file past 50 MiB is refused with the limit, and not kept", async () => {
  expect(await refusalOfFile(Buffer.alloc(50 * MIB + 1, "a"))).toMatchObject({
    status: 413,
    message: "A file can be at most 50 MiB.",
  });
});

/** An archive of one packed file. Offsets are those of a ZIP file's first local header. */
function archiveOf(packed, declaredBytes) {
  const archive = Buffer.from(zipSync({ "xl/worksheets/sheet1.xml": packed }, { level: 0 }));
  const DEFLATED = 8;
  archive.writeUInt16LE(DEFLATED, 8);
  archive.writeUInt32LE(declaredBytes, 22);
  return archive;
}

test("a workbook that unpacks past 200 MiB is refused, whatever size it declares", async () => {
  const packed = deflateRawSync(Buffer.alloc(200 * MIB + 1), { level: 1 });

  for (const declaredBytes of [200 * MIB + 1, 1000]) {
    expect(await refusalOfFile(archiveOf(packed, declaredBytes))).toMatchObject({
      status: 413,
      message: "A workbook can be at most 200 MiB unpacked.",
    });
  }
});

test("an archive that is no workbook is refused with that cause", async () => {
  const archive = zipSync({ "notes.txt": Buffer.from("Nothing") });

  expect(problemsIn(await preview(bank, archive))).toEqual([
    expect.stringContaining("not an XLSX workbook"),
  ]);
});

test("200,000 rows are read, and one more is refused with the limit", async () => {
  const fileOf = (rows) => Buffer.from(`Accounts\n${csvOf([])}${"A,,,,\n".repeat(rows)}`);

  expect((await readSheet(fileOf(200_000), IMPORT_LAYOUT)).rows).toHaveLength(200_000);
  expect(problemsIn(await preview(bank, fileOf(200_001)))).toEqual([
    "A file can be at most 200,000 rows.",
  ]);
});
