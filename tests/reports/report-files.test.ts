import readXlsx from "read-excel-file/node";
import { beforeAll, expect, test } from "vitest";
import { useBank, usePortal } from "../support/use-portal";

const portal = usePortal();
const bank = useBank(portal);
let account, ledger;

beforeAll(async () => {
  account = await bank.open({ name: "Zoë Núñez", amount: "1234.50" });
  await bank.owner.submit("/books/journals/new", {
    branchId: bank.branchId,
    description: "=Rent & <power>",
    ...{ account1: "6100", debit1: "0.07", account2: "1000", credit2: "0.07" },
  });
  const { text } = await bank.owner.get("/reports/trial-balance");
  ledger = `${/\/books\/accounts\/[\da-f-]{36}/.exec(text)}/ledger`;
});

const sheetAt = async (path) => (await readXlsx((await bank.owner.get(path)).bytes))[0].data;

test("a workbook holds numbers and dates, and text that is never a formula", async () => {
  const [reference, today] = [expect.any(String), expect.any(Date)];

  expect(await sheetAt(`${ledger}.xlsx`)).toEqual([
    ["Date", "Reference", "Description", "Holder", "Debit", "Credit", "Balance"],
    [today, reference, expect.any(String), "Zoë Núñez", 1234.5, null, 1234.5],
    [today, reference, "=Rent & <power>", null, null, 0.07, 1234.43],
  ]);
  expect((await bank.owner.get(`${ledger}.csv`)).text).toContain(
    ",'=Rent & <power>,,,0.07,1234.43",
  );
});

test.for([
  "trial-balance",
  "balance-sheet",
  "income",
  "cash-book",
  "arrears",
  "loan-losses",
  "tax-withheld",
  "till-differences",
])("the %s has both buttons, and its two files have the same rows", async (report) => {
  const { text: page } = await bank.owner.get(`/reports/${report}`);
  const link = (label) => new RegExp(`href="([^"]*)"[^>]*>${label}<`).exec(page)[1];
  const [csv, sheet] = [(await bank.owner.get(link("CSV"))).text, await sheetAt(link("XLSX"))];

  expect(csv.startsWith(`\uFEFF${sheet[0].join()}`)).toBe(true);
  expect(csv.trim().split("\n")).toHaveLength(sheet.length);
});

test("a CSV file is marked for Excel only when its address asks", async () => {
  const plain = (await bank.owner.get(`${account}/statement.csv`)).bytes;
  const marked = (await bank.owner.get(`${account}/statement.csv?excel=yes`)).bytes;

  expect(plain.toString()).toMatch(/^Date,/);
  expect(marked).toEqual(Buffer.concat([Buffer.of(0xef, 0xbb, 0xbf), plain]));
});
