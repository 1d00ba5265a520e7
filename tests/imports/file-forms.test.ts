import { stringify } from "csv-stringify/sync";
import iconv from "iconv-lite";
import { beforeAll, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { openBank } from "../support/banks";
import { accountsOf, book, cellsOf, rehearsed, workbookOf } from "../support/imports";
import { useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

const split = (line) => line.split("|");
const HEADER = split(
  "Name|Email|Identity number|Branch code|Account type|Balance|Opened on|Old number",
);
const ROWS = [
  "Zoë Müller, Jr.|zoe@people.example|00420017|HQ|Everyday Savings|2310.50|2020-07-23|0001",
  "Seán O’Specimen||XY-9001|NORTH|Everyday Savings|7654321.09|2024-02-03|0002",
].map(split);
const EXPECTED = [
  {
    name: "Zoë Müller, Jr.",
    email: "zoe@people.example",
    identityNumber: "00420017",
    branch: "HQ",
    balanceMinor: 231_050n,
    openedOn: "2020-07-23",
    oldNumber: "0001",
  },
  {
    name: "Seán O’Specimen",
    email: null,
    identityNumber: "XY-9001",
    branch: "NORTH",
    balanceMinor: 765_432_109n,
    openedOn: "2024-02-03",
    oldNumber: "0002",
  },
];

const TABLE = [HEADER, ...ROWS];
const CLEAN = stringify(TABLE);
const withColumn = (heading, ...cells) => [
  HEADER,
  ...ROWS.map((row, index) => row.with(HEADER.indexOf(heading), cells[index])),
];
const csvWith = (...column) => stringify(withColumn(...column));

test.for(
  Object.entries({
    "plain UTF-8": () => CLEAN,
    "UTF-8 with a mark": () => `\ufeff${CLEAN}`,
    "UTF-16LE with a mark": () => iconv.encode(CLEAN, "utf16le", { addBOM: true }),
    "UTF-16BE without one": () => iconv.encode(CLEAN, "utf16be"),
    "Windows-1252": () => iconv.encode(CLEAN, "windows-1252"),
    semicolons: () => stringify(TABLE, { delimiter: ";" }),
    tabs: () => stringify(TABLE, { delimiter: "\t" }),
    "CRLF line ends": () => CLEAN.replaceAll("\n", "\r\n"),
    "CR line ends": () => CLEAN.replaceAll("\n", "\r"),
    "mixed line ends, and none at the end": () => CLEAN.replace("\n", "\r\n").trimEnd(),
    "headers in capitals": () => stringify([HEADER.map((name) => name.toUpperCase()), ...ROWS]),
    "columns in another order": () => stringify(TABLE.map((row) => row.toReversed())),
    "headers in other words": () =>
      stringify([
        split("Customer_Name|E-mail|ID No.|Branch|Product|Balance (USD)|Date opened|Account #"),
        ...ROWS,
      ]),
    "a title above the header": () => `Accounts; as of March\n\n${CLEAN}`,
    "empty rows": () => CLEAN.replaceAll("\n", "\n\n,,,,,,,\n"),
    "spaces after the separators": () =>
      stringify(TABLE, { delimiter: ", ", quoted: true, quoted_empty: true }),
    "decimal commas": () => stringify(withColumn("Balance", "2310,5", "7.654.321,09")),
    "grouped numbers": () => csvWith("Balance", "$2,310.50", "7 654 321.09"),
    "dates with the day first": () => csvWith("Opened on", "23.07.2020", "03.02.2024"),
    "dates with the month first": () => csvWith("Opened on", "7/23/20", "2/3/24"),
    "dates with month names": () => csvWith("Opened on", "23-Jul-2020", "February 3, 2024"),
    "dates as day numbers": () => csvWith("Opened on", "44035", "45325"),
    "zeros guarded from a spreadsheet": () => csvWith("Old number", '="0001"', "'0002"),
    "a workbook of text": () => workbookOf([["Accounts"], [], ...TABLE]),
    "a workbook with numbers": () => workbookOf(withColumn("Balance", 2310.5, 7654321.090000001)),
    "a workbook with dates": () =>
      workbookOf(withColumn("Opened on", new Date("2020-07-23"), new Date("2024-02-03"))),
    "a workbook with a cover sheet": () =>
      writeExcelFile([
        { sheet: "Notes", data: [["Exported in March"]] },
        { sheet: "Accounts", data: cellsOf(TABLE) },
      ]).toBuffer(),
  }),
)("%s books the same accounts", async ([, write]) => {
  const content = await write();

  const accounts = await rehearsed(world, async () => {
    await book(bank, content);
    return accountsOf(bank);
  });

  expect(accounts).toMatchObject(EXPECTED);
});
