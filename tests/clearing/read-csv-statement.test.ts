import { describe, expect, test } from "vitest";
import writeXlsx from "write-excel-file/node";
import { csvAnswers, readCsvStatement } from "~/clearing/formats/read-csv-statement.server";

const BANK = { currency: "EUR", decimals: 2, locale: "en-IE" };
const PLAIN = { dateColumn: "Date", amountColumn: "Amount" };
const RUNNING = { ...PLAIN, balanceColumn: "Balance" };
const HEADER = "Date,Amount,Balance";

const read = (lines, answers = {}, bank = BANK) =>
  readCsvStatement(
    Buffer.isBuffer(lines) ? lines : Buffer.from(lines.join("\r\n")),
    csvAnswers.parse(answers),
    bank,
    "2026-03-31",
  );
const figures = ({ statement }) => [
  statement.opening,
  ...statement.entries.map(({ amount }) => amount),
  statement.closing,
];
/** Accepts what is filled in, as a person would. */
const accepted = async (lines, more = {}) =>
  read(lines, { ...(await read(lines)).asking.filled, ...more });

test("it asks first, even when it knows every heading, and then reads each column", async () => {
  const lines = [
    "Account,Sample Bank",
    "",
    "Value date,Booking date,Counterparty,Counterparty IBAN,Description,Type,End-to-end ID,Amount,Currency,Balance",
    '2026-03-01,2026-03-02,A & B,NL91ABNA0417164300,"Wage\nMarch\u0000",Transfer,NOTPROVIDED,"1,200.00",EUR,"1,300.00"',
    "2026-03-01,2026-03-03,,,Rent,,E1,-50.25,EUR,1249.75",
  ];
  const { asking } = await read(lines);
  expect(asking.columns[7]).toEqual({ heading: "Amount", samples: ["1,200.00", "-50.25"] });

  expect((await read(lines, asking.filled)).statement).toMatchObject({
    name: "2026-03-02 to 2026-03-03",
    currency: "EUR",
    opening: "100.00",
    closing: "1249.75",
    closedOn: "2026-03-03",
    entries: [
      {
        bookedOn: "2026-03-02",
        amount: "1200.00",
        reference: "Wage March",
        note: "Transfer",
        name: "A & B",
        account: "NL91ABNA0417164300",
        endToEndIds: [],
      },
      { bookedOn: "2026-03-03", amount: "-50.25", name: null, account: null, endToEndIds: ["E1"] },
    ],
  });
});

test.each([
  [
    "Buchungstag;Verwendungszweck;Betrag (€);Saldo",
    "14.03.26;Miete;-5,00;115,50",
    "13.03.26;Lohn;20,50;120,50",
  ],
  [
    "Date opération;Libellé;Débit;Crédit;Solde",
    "13/03/2026;Lohn;;20,50;120,50",
    "14/03/2026;x;-5,00;;115,50",
  ],
  [
    "Fecha;Concepto;Cargo;Abono;Saldo",
    "13/03/2026;Lohn;0,00;20,50;120,50",
    "14/03/2026;x;5,00;0,00;115,50",
  ],
  [
    "Datum;Mededelingen;Af Bij;Bedrag (EUR);Saldo na mutatie",
    "20260313;Lohn;Bij;20,50;120,50",
    "20260314;x;Af;5,00;115,50",
  ],
])("the headings %s are filled in", async (...lines) => {
  const result = await accepted(lines);
  expect(figures(result)).toEqual(["100.00", "20.50", "-5.00", "115.50"]);
  expect(result.statement.entries[0]).toMatchObject({ bookedOn: "2026-03-13", reference: "Lohn" });
});

test("unknown, repeated and empty headings can be chosen", async () => {
  const lines = ["Wyciąg;marzec", "Dzień;;Kwota;Kwota", "2026-03-02;x;5,00;105,00"];
  const { asking } = await read(lines);
  expect(asking.columns.map(({ heading }) => heading)).toEqual([
    "Dzień",
    "Column 2",
    "Kwota",
    "Kwota (2)",
  ]);
  const answers = { dateColumn: "DZIEŃ", amountColumn: "Kwota", balanceColumn: "Kwota (2)" };
  expect(figures(await read(lines, answers))).toEqual(["100.00", "5.00", "105.00"]);
});

test("a workbook is read by its cells", async () => {
  const date = { value: new Date("2026-03-02"), type: Date, format: "dd/mm/yyyy" };
  const content = await writeXlsx([HEADER.split(","), [date, 0.1 + 0.2, 1.3]]).toBuffer();
  const result = await accepted(content);
  expect([result.statement.closedOn, ...figures(result)]).toEqual([
    "2026-03-02",
    "1.00",
    "0.30",
    "1.30",
  ]);
});

describe("what is left open is asked", () => {
  const lines = [HEADER, "2026-03-02,5.00,105.00"];
  test.each([
    [{ amountColumn: "Amount" }, /booking date/],
    [{ dateColumn: "Date", debitColumn: "Amount" }, /both money out and money in/],
    [{ ...PLAIN, balanceColumn: "Amount" }, /“Amount” is chosen twice/],
    [{ ...RUNNING, nameColumn: "Payer" }, /no column “Payer”/],
    [{ ...RUNNING, decimalMark: "," }, /another decimal mark/],
    [{ ...PLAIN, opening: "100" }, /Type them/],
    [{ ...PLAIN, opening: "100", closing: "lots" }, /closing balance cannot be read/],
  ])("%j", async (answers, because) => {
    expect((await read(lines, answers)).asking.because).toMatch(because);
  });

  test("a date and an amount that could be either", async () => {
    const doubtful = [HEADER, "02/03/2026,1.500,2.500"];
    expect((await read(doubtful, RUNNING)).asking.conventions.map(({ name }) => name)).toEqual([
      "dateOrder",
      "decimalMark",
    ]);
    const result = await read(doubtful, { ...RUNNING, dateOrder: "month-first", decimalMark: "," });
    expect([result.statement.closedOn, ...figures(result)]).toEqual([
      "2026-02-03",
      "1000.00",
      "1500.00",
      "2500.00",
    ]);
  });

  test("one day's rows that add up from either end", async () => {
    const either = [HEADER, "2026-03-02,10,110", "2026-03-02,-10,100"];
    expect((await read(either, RUNNING)).asking.because).toMatch(/Type them/);
    expect(figures(await read(either, { ...RUNNING, opening: "110" }))).toEqual([
      "110.00",
      "-10.00",
      "10.00",
      "110.00",
    ]);
  });
});

test("typed balances follow the bank's locale, and must agree with the rows", async () => {
  const lines = ["Date,Amount", "2026-03-02,2000.00"];
  const german = { ...BANK, locale: "de-DE" };
  expect(
    figures(await read(lines, { ...PLAIN, opening: "-1.500", closing: "500" }, german)),
  ).toEqual(["-1500.00", "2000.00", "500.00"]);
  await expect(read(lines, { ...PLAIN, opening: "0", closing: "2000.01" })).rejects.toThrow(
    "The gap is €0.01.",
  );
});

test("a balance may stand in a row of its own, or only at the end of a day", async () => {
  const lines = [HEADER, ",,100", "2026-03-02,5,", "2026-03-02,5,110", "2026-03-31,,110"];
  const result = await read(lines, RUNNING);
  expect([result.statement.closedOn, ...figures(result)]).toEqual([
    "2026-03-31",
    "100.00",
    "5.00",
    "5.00",
    "110.00",
  ]);
});

test("the key is the same however a statement is sorted or matched, and another's differs", async () => {
  const rows = ["2026-03-02,5,105", "2026-03-03,7,112"];
  const keyOf = async (some, answers = RUNNING) =>
    (await read([HEADER, ...some], answers)).statement.key;
  const key = await keyOf(rows);
  expect(await keyOf([...rows].reverse())).toBe(key);
  expect(
    await keyOf(rows, { ...PLAIN, referenceColumn: "Balance", opening: "100", closing: "112" }),
  ).toBe(key);
  expect(await keyOf(["2026-03-02,7,107", "2026-03-03,5,112"])).not.toBe(key);
  expect(await keyOf(["2026-03-02,5,112", "2026-03-03,7,119"])).not.toBe(key);
});

test.each([
  ["2026-03-03,5.00,111.00", /^Row 3: .*€111.00.*€110.00. The gap is €1.00/],
  ["2026-03-03,5.00,", /^Row 3: No balance includes this entry/],
  ["2026-02-30,5.00,110.00", /^Row 3, Date: “2026-02-30”: This is no date/],
  [",5.00,110.00", /^Row 3: This row has no date/],
  ["2026-03-03,,", /^Row 3: This row has no amount/],
  ["2026-03-03,five,110.00", /^Row 3, Amount: “five”/],
  ["2026-03-03,5.0001,110.00", /^Row 3, Amount: .*2 decimals/],
  ["2026-03-03,5.00,110.00,USD", /^Row 3, Currency: “USD”: This bank works in EUR/],
  ["2026-03-03,5.00,110.00,EUR,x", /^Row 3: This row has more cells/],
])("the row %s is refused with its cause", async (row, cause) => {
  const lines = [`${HEADER},Currency`, "2026-03-02,5.00,105.00,EUR", row];
  await expect(read(lines, { ...RUNNING, currencyColumn: "Currency" })).rejects.toMatchObject({
    status: 400,
    fields: { file: expect.stringMatching(cause) },
  });
});

test.each([
  [[""], /No header row/],
  [["2026-03-02,Wage,Ada,5.00"], /No header row/],
  [[HEADER], /no rows under it/],
])("%j is no statement", async (lines, cause) => {
  await expect(read(lines)).rejects.toThrow(cause);
});

test("a first entry that has lost its amount is not taken for the opening balance", async () => {
  const from = (words) =>
    accepted([`${HEADER},Description`, `2026-03-01,,100,${words}`, "2026-03-02,5,105,Rent"]);
  expect(figures(await from("Opening balance"))).toEqual(["100.00", "5.00", "105.00"]);
  await expect(from("Wage")).rejects.toThrow("Row 2: This row has no amount.");
});
