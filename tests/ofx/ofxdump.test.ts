import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readStatement } from "~/statements/statement.server";
import { statementOfx } from "~/statements/statement-ofx.server";
import { accountRow, openBank } from "../support/banks";
import { written } from "../support/files";
import { payIn, payOut, send } from "../support/money";
import { useWorld } from "../support/world";

const world = useWorld();

/** Has `ofxdump` read a statement without complaint. Returns the values that it prints by a label. */
async function dump({ owner }, input) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-ofx-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "statement.ofx");
  writeFileSync(path, await written(statementOfx, await owner.do(readStatement, input)));

  const env = { PATH: process.env.PATH, TZ: "UTC", LC_ALL: "C.UTF-8" };
  const { error, status, stdout, stderr } = spawnSync("ofxdump", [path], { encoding: "utf8", env });
  if (error) throw error;
  expect(stderr).not.toContain("ERROR");
  expect(status, stderr).toBe(0);
  return (label) =>
    [...stdout.matchAll(new RegExp(`^ *${label}: (.*)$`, "gm"))].map(([, value]) => value);
}

test("ofxdump reads each amount, date and reference, and the closing balance", async () => {
  const bank = await openBank(world, { bankName: "Smith & <Sons>" });
  const accountId = await bank.open();
  const receipts = [
    await payIn(bank.owner, accountId, "1,234.56", "Fish & <chips> Ελένη"),
    await payOut(bank.owner, accountId, "0.07"),
    await send(bank.owner, accountId, await bank.open({ name: "Дмитрий Ёлкин" }), "34"),
  ];

  const values = await dump(bank, { accountId });

  expect(values("Total money amount")).toEqual(["100.00", "1234.56", "-0.07", "-34.00"]);
  expect(values("Ledger balance")).toEqual(["1300.49"]);
  expect(values("Date posted")).toEqual(Array(4).fill(expect.stringMatching(/Mar 10 .* 2026/)));
  expect(values("Financial institution's ID for this transaction").slice(1)).toEqual(
    receipts.map(({ reference }) => reference),
  );
  expect(values("Extra transaction information \\(memo\\)")[1]).toBe(
    "Cash deposit: Fish & <chips> Ελένη",
  );
  expect(values("Account #")).toEqual([(await accountRow(world, accountId)).number]);
});

// It prints two decimals whatever the currency.
test.for([
  ["JPY", "1500", "-1500.00"],
  ["KWD", "12.750", "-12.75"],
])("ofxdump reads a loan in %s as a debt", async ([currency, amount, balance]) => {
  const bank = await openBank(world, { currency });

  const values = await dump(bank, {
    accountId: await bank.open({ amount, accountTypeId: bank.loan }),
  });

  expect(values("Ledger balance")).toEqual([balance]);
  expect(values("Default Currency")).toContain(currency);
});

test("ofxdump reads a period in which nothing happened", async () => {
  const bank = await openBank(world);

  const values = await dump(bank, { accountId: await bank.open(), from: "2026-04-01" });

  expect(values("Total money amount")).toEqual([]);
  expect(values("Ledger balance")).toEqual(["100.00"]);
});
