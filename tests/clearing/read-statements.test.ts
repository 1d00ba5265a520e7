import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Problem } from "~/access/model/problems";
import { readStatements, refuseUnlessItAddsUp } from "~/clearing/formats/read-statements.server";
import { MOST_ENTRIES, STATEMENT_BYTES } from "~/clearing/formats/statement";
import { camtText, mt940Text } from "../support/bank-statements";
import { run } from "../support/command";

const entries = [
  {
    amount: "12.50",
    reference: "Für 123456789012",
    name: "Ada Example",
    iban: "GB33BUKB20201555555555",
  },
  { amount: "-20.00", endToEndId: "P-1", batchId: "F-1" },
];
const WRITERS = [
  ["camt.053", camtText],
  ["MT940", mt940Text],
];
const SCRAPS = [
  "<",
  ">",
  "</Ntry>",
  "<Stmt>",
  "&#0;",
  "\0",
  "\n",
  ":61:",
  "\n:86:?20",
  "\n:62F:",
  "-}",
  "{4:",
  "9999",
  ",",
  ".",
];

test.each(["", "date,amount\n2026-03-02 10:20:30,5.00\n", "%PDF-1.7"])(
  "%j is left to another reader",
  async (text) => {
    expect(await readStatements(Buffer.from(text))).toBeNull();
  },
);

test("a file may reach the limit of entries, and is refused beyond it or that of bytes", async () => {
  const withEntries = (count) =>
    readStatements(Buffer.from(mt940Text({ entries: Array(count).fill({ amount: "1.00" }) })));
  expect((await withEntries(MOST_ENTRIES))[0].entries).toHaveLength(MOST_ENTRIES);
  await expect(withEntries(MOST_ENTRIES + 1)).rejects.toThrow("at most 50,000 entries");
  await expect(readStatements(Buffer.alloc(STATEMENT_BYTES + 1))).rejects.toThrow("at most 50 MB");
});

test.each(WRITERS)("damaged %s is read soundly or refused, and never crashes", async (_, write) => {
  const whole = Buffer.from(write([{ entries }, { opening: "-7.50", entries }]));
  let seed = 940_053;
  const below = (bound) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % bound;
  };
  const damages = [
    () => Buffer.alloc(0),
    () => Buffer.from([below(256)]),
    () => Buffer.from(SCRAPS[below(SCRAPS.length)]),
    () => whole.subarray(below(whole.length)).subarray(0, below(200)),
  ];
  const seen = { read: 0, refused: 0 };
  for (let round = 0; round < 1500; round++) {
    let file = whole;
    for (let left = below(3); left >= 0; left--) {
      const at = below(file.length + 1);
      const rest = file.subarray(below(10) === 0 ? file.length : at + below(8));
      file = Buffer.concat([file.subarray(0, at), damages[below(damages.length)](), rest]);
    }
    const statements = await readStatements(file)
      .then((all) => {
        for (const statement of all ?? []) refuseUnlessItAddsUp(statement);
        return all;
      })
      .catch((error) => {
        if (!(error instanceof Problem && error.fields.file)) throw error;
      });
    seen[statements ? "read" : "refused"]++;
    for (const { amount, bookedOn, reference, name } of (statements ?? []).flatMap(
      (one) => one.entries,
    ))
      expect(`${bookedOn} ${amount} ${reference}${name}`).toMatch(
        /^\d{4}-\d\d-\d\d -?\d+\.\d\d \P{Cc}*$/u,
      );
  }
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(20);
});

test("read-statement prints each statement's figures, and exits 1 with a gap", async () => {
  const folder = mkdtempSync(join(tmpdir(), "statement-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const given = (name, text) => {
    writeFileSync(join(folder, name), text);
    return run(["read-statement", name], {}, { cwd: folder });
  };
  const [right, wrong] = await Promise.all([
    given("right.sta", mt940Text([{ entries }, { currency: "JPY", opening: "5" }])),
    given("wrong.xml", camtText({ entries, closing: "-7.00" })),
  ]);
  expect(right.code).toBe(0);
  expect(
    right.output
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toEqual([
    {
      currency: "EUR",
      opening: "0.00",
      closing: "-7.50",
      credits: "12.50",
      debits: "20.00",
      entries: 2,
    },
    { currency: "JPY", opening: "5", closing: "5", credits: "0", debits: "0", entries: 0 },
  ]);
  expect(wrong).toEqual({ code: 1, output: expect.stringContaining("gap of 0.50 EUR") });
});
