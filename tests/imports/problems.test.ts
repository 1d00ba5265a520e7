import { beforeAll, beforeEach, expect, test } from "vitest";
import { recheckImport } from "~/imports/manage-imports.server";
import { exportProblems, problemsCsvCalled, templateCsv } from "~/imports/view-imports.server";
import { createAccountType } from "~/products/create-account-type.server";
import { openBank } from "../support/banks";
import { csvRecords, SAMPLES, written } from "../support/files";
import { csvOf, preview, problemsIn, settled, tableOf, workbookOf } from "../support/imports";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
  const fixed = { name: "Fixed", kind: "investment", interestRate: "1", termMonths: 12 };
  await bank.owner.do(createAccountType, fixed);
});
beforeEach(() => query(world, "delete from rate_limits"));

const problemsOf = async (content) => problemsIn(await preview(bank, await content));

async function answered({ id: importId }, answers) {
  await bank.owner.do(recheckImport, { importId, ...answers });
  return (await settled(bank, importId)).findings.sample;
}

test("dates that could be read both ways are asked about, and read as answered", async () => {
  const page = await preview(bank, csvOf([{ "Opened on": "03/04/2025" }]));

  expect(page).toMatchObject({
    status: "asking",
    findings: { questions: [{ name: "dateOrder", example: "03/04/2025" }] },
  });
  expect(await answered(page, { dateOrder: "day-first" })).toMatchObject([
    { openedOn: "2025-04-03" },
  ]);
  expect(await answered(page, { dateOrder: "month-first" })).toMatchObject([
    { openedOn: "2025-03-04" },
  ]);
});

test("dates that contradict each other settle nothing", async () => {
  const dates = ["23/04/2025", "04/23/2025", "03/04/2025"];

  const page = await preview(bank, csvOf(dates.map((date) => ({ "Opened on": date }))));

  expect(page.status).toBe("asking");
});

test("a separator that could group or mark decimals is asked about", async () => {
  const page = await preview(bank, csvOf([{ Balance: "1,250" }]));

  expect(page.findings.questions).toEqual([{ name: "decimalMark", example: "1,250" }]);
  expect(await answered(page, { decimalMark: "." })).toMatchObject([
    { balance: { amount: "1250.00" } },
  ]);
  expect(await answered(page, { decimalMark: "," })).toMatchObject([
    { balance: { amount: "1.25" } },
  ]);
});

test.for([
  ["in scientific form", () => csvOf([{ "Identity number": "1.2E+11" }])],
  ["past 15 digits", () => workbookOf(tableOf([{ "Identity number": 1234567890123450 }]))],
])("an identity number that a spreadsheet left %s is refused", async ([, write]) => {
  expect(await problemsOf(write())).toEqual([
    expect.stringMatching(/^2 \| Identity number .* lost digits/),
  ]);
});

test("identity numbers in number cells draw a warning about leading zeros", async () => {
  const { findings } = await preview(bank, await workbookOf(tableOf([{ "Identity number": 42 }])));

  expect(findings.warnings).toContainEqual(expect.stringContaining("leading zeros"));
});

test("a rate that may be a spreadsheet's percentage is refused, not read a hundred times too low", async () => {
  const rates = [{ value: 0.045, type: Number, format: "0.0%" }, 4.5, "0.5", 0];
  const table = tableOf(rates.map((Rate) => ({ "Account type": "Fixed", Rate })));

  expect(await problemsOf(workbookOf(table))).toEqual([
    expect.stringMatching(/^2 \| Rate \| “0.045”: .*4\.5%/),
  ]);
});

const FAULTY = [
  ["Accounts"],
  [],
  ...tableOf([
    { Name: "", Balance: "12.345.6", "Opened on": "2025-02-30" },
    { Email: "one@people.example" },
    { "Branch code": "SOUTH", "Account type": "Gold", Email: "nobody" },
    { Email: "one@people.example", "Identity number": "ID-2" },
    { Balance: "-5", "Opened on": "2026-03-11" },
  ]),
];

test.for([
  ["CSV", () => FAULTY.map((row) => row.join()).join("\n")],
  ["XLSX", () => workbookOf(FAULTY)],
])("all problems of a %s file are listed at once, by row and column", async ([, write]) => {
  const { problems } = await preview(bank, await write());

  expect(problems.map(({ rowNumber, columnName }) => `${rowNumber} ${columnName}`)).toEqual([
    "4 Name",
    "4 Balance",
    "4 Opened on",
    "6 Email",
    "6 Branch code",
    "6 Account type",
    "7 Identity number",
    "8 Balance",
    "8 Opened on",
  ]);
});

test("a row's fault does not hide what is wrong between it and other rows", async () => {
  const file = csvOf([
    { Balance: "much", "Old number": "A-1", Email: "one@people.example" },
    { Balance: "more", "Old number": "A-1", Email: bank.owner.email },
    { "Identity number": "ID-2", Email: "one@people.example" },
  ]);

  const { problems } = await preview(bank, file);

  expect(problems.map(({ rowNumber, columnName }) => `${rowNumber} ${columnName}`)).toEqual([
    "2 Balance",
    "3 Balance",
    "3 Email",
    "3 Old number",
    "4 Identity number",
  ]);
});

test("the download holds the problems that the page has no room for", async () => {
  const page = await preview(bank, csvOf(Array(120).fill({ "Branch code": "SOUTH" })));

  const batch = await bank.owner.do(exportProblems, { importId: page.id });
  const records = csvRecords(await written(problemsCsvCalled("problems.csv"), batch));

  expect([page.problems.length, page.findings.problems, records.length]).toEqual([100, 120, 120]);
  expect(records.at(-1)).toEqual({
    Row: "121",
    Column: "Branch code",
    Problem: "“SOUTH”: This bank has no such branch.",
  });
});

test.for([
  ["no header", "one,two\n1,2\n", /No header row/],
  ["a missing column", "Name,Branch,Type,Balance\nA,HQ,B,1\n", /no column for: Identity number/],
  ["two columns for one thing", csvOf([{ Amount: "1" }]), /“Balance” and “Amount”/],
  ["an unquoted separator", `${csvOf([])}A,1,HQ,Everyday Savings,1,50\n`, /^2 .* more cells/],
  ["an open quotation mark", `${csvOf([{}])}"A,1,HQ\n`, /Row 3 .* quotation mark/],
  ["a row of totals", `${csvOf([{}])}Total,,,,100.00\n`, /^3 .* a total or a note/],
  ["a balance in scientific form", csvOf([{ Balance: "1.23457E+06" }]), /^2 .* lost digits/],
  ["a stray zero byte", csvOf([{ Name: "Ada\0" }]), /^2 \| Name .* control characters/],
  [
    "two encodings",
    Buffer.from([...Buffer.from(csvOf([{ Name: "Zoë" }])), 0xe9]),
    /encoding, first on line 3/,
  ],
  ["a picture in it", SAMPLES.png, /neither a CSV file nor/],
  ["the old Excel format", Buffer.from("d0cf11e0a1b11ae1", "hex"), /old \.xls file/],
])("a file with %s is refused with that cause", async ([, content, cause]) => {
  expect(await problemsOf(content)).toEqual([expect.stringMatching(cause)]);
});

test("the template is read with every one of its columns", async () => {
  const template = await written(templateCsv, {});

  const page = await preview(bank, `${template}Ada,,1,HQ,Everyday Savings,5\r\n`);

  expect(page).toMatchObject({ status: "ready", findings: { warnings: [] } });
});
