import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { fittedIn, writePaymentFile } from "~/clearing/formats/write-payment-file.server";
import { parsedXml } from "../support/xml";

const NOBODY = {
  iban: null,
  accountNumber: null,
  bic: null,
  bankCode: null,
  town: null,
  country: null,
};
const ABROAD = { ...NOBODY, name: "Ada Sample", iban: "NL91ABNA0417164300" };
const LOCAL = { ...NOBODY, name: "Bo Sample", accountNumber: "00123456", bankCode: "990011" };
const US = {
  ...NOBODY,
  name: "Sample Bank",
  iban: "DE89370400440532013000",
  town: "Ulm",
  country: "DE",
};

const payment = (more = {}) => ({
  endToEndId: "E1",
  amountMinor: 1010n,
  payee: ABROAD,
  payerName: "Cy Sample",
  remarks: null,
  ...more,
});
const fileOf = (format, payments, more = {}) => ({
  format,
  messageId: "M1",
  createdAt: new Date("2026-03-02T09:30:15.123Z"),
  executeOn: "2026-03-03",
  currency: "EUR",
  decimals: 2,
  debtor: US,
  payments,
  ...more,
});

describe.each([
  ["pain.001.001.09", "BICFI", "ReqdExctnDt/Dt"],
  ["pain.001.001.03", "BIC", "ReqdExctnDt"],
])("%s", (format, bic, date) => {
  const written = async (payments, more?) =>
    parsedXml(await writePaymentFile(fileOf(format, payments, more)));

  test("has its elements in the schema's order, with counts and sums at both levels", async () => {
    const payee = { ...ABROAD, bic: "ABNANL2A", town: "Delft", country: "NL" };
    const { texts, children } = await written([
      payment({ payee, remarks: "Rent" }),
      payment({ endToEndId: "E2", amountMinor: 20n }),
    ]);
    expect(texts("Document/@xmlns")).toEqual([`urn:iso:std:iso:20022:tech:xsd:${format}`]);
    expect(children("GrpHdr")).toEqual(["MsgId CreDtTm NbOfTxs CtrlSum InitgPty"]);
    expect(children("PmtInf")).toEqual([
      "PmtInfId PmtMtd NbOfTxs CtrlSum PmtTpInf ReqdExctnDt Dbtr DbtrAcct DbtrAgt ChrgBr CdtTrfTxInf CdtTrfTxInf",
    ]);
    expect(children("CdtTrfTxInf")).toEqual([
      "PmtId Amt UltmtDbtr CdtrAgt Cdtr CdtrAcct RmtInf",
      "PmtId Amt UltmtDbtr Cdtr CdtrAcct",
    ]);
    expect(children("PstlAdr")).toEqual(["TwnNm Ctry", "TwnNm Ctry"]);
    expect([...texts("MsgId"), ...texts("PmtInfId")]).toEqual(["M1", "M1"]);
    expect(texts("CreDtTm")).toEqual(["2026-03-02T09:30:15Z"]);
    expect(texts(date)).toEqual(["2026-03-03"]);
    expect(texts("NbOfTxs")).toEqual(["2", "2"]);
    expect(texts("CtrlSum")).toEqual(["10.30", "10.30"]);
    expect(texts("InstdAmt")).toEqual(["10.10", "0.20"]);
    expect(texts("SvcLvl/Cd")).toEqual(["SEPA"]);
    expect(texts("UltmtDbtr/Nm")).toEqual(["Cy Sample", "Cy Sample"]);
    expect(texts(`CdtrAgt/FinInstnId/${bic}`)).toEqual(["ABNANL2A"]);
    expect(texts("DbtrAgt/FinInstnId/Othr/Id")).toEqual(["NOTPROVIDED"]);
  });

  test("one local account, theirs or ours, keeps a file out of SEPA", async () => {
    const theirs = await written([payment(), payment({ payee: LOCAL })]);
    expect(theirs.texts("CdtrAcct/Id/Othr/Id")).toEqual(["00123456"]);
    expect(theirs.texts("CdtrAgt/FinInstnId/ClrSysMmbId/MmbId")).toEqual(["990011"]);
    const ours = await written([payment()], { debtor: LOCAL });
    expect(ours.texts("DbtrAcct/Id/Othr/Id")).toEqual(["00123456"]);
    expect([...theirs.texts("SvcLvl"), ...ours.texts("SvcLvl")]).toEqual([]);
  });

  test.each([
    ["JPY", 0, "1010", "2020"],
    ["KWD", 3, "1.010", "2.020"],
  ])("%s has its own places, and is not SEPA", async (currency, decimals, each, sum) => {
    const { texts } = await written([payment(), payment()], { currency, decimals });
    expect(texts("InstdAmt")).toEqual([each, each]);
    expect(texts("InstdAmt/@Ccy")).toEqual([currency, currency]);
    expect(texts("CtrlSum")).toEqual([sum, sum]);
    expect(texts("SvcLvl")).toEqual([]);
  });

  test("markup and a formula stay text", async () => {
    const payments = [payment({ payee: { ...ABROAD, name: "A & B <Ltd>" }, remarks: "=1+1 &amp" })];
    const { texts } = await written(payments);
    expect([...texts("Cdtr/Nm"), ...texts("Ustrd")]).toEqual(["A & B <Ltd>", "=1+1 &amp"]);
    expect(await fittedIn(fileOf(format, payments))).toEqual([]);
  });
});

test.each([
  ["Zoë Großmann-Łęcka", "Zoe Grossmann-Lecka"],
  ["Søren O’Brien Þór", "Soren O'Brien Thor"],
  ["Νίκος Παπαδόπουλος", "Nikos Papadopoulos"],
  ["Жанна ЩУКИНА", "Zhanna SHCHUKINA"],
  ["山田 Trading\u0000\n😀 Co", "Trading Co"],
  ["山田 (太郎)", "NOTPROVIDED"],
  ["Unit ٤٢", "Unit 42"],
  ["ß".repeat(40), "s".repeat(70)],
])("the name %j is written as %j, and the review says so", async (was, becomes) => {
  const file = fileOf("pain.001.001.09", [payment({ payee: { ...ABROAD, name: was } })]);
  expect(parsedXml(await writePaymentFile(file)).texts("Cdtr/Nm")).toEqual([becomes]);
  expect(await fittedIn(file)).toEqual([{ endToEndId: "E1", was, becomes }]);
});

test("towns, remarks, the payer and our own name are fitted too", async () => {
  const payee = { ...ABROAD, town: "t".repeat(36), country: "NL" };
  const file = fileOf(
    "pain.001.001.09",
    [
      payment({ payee, payerName: "René", remarks: "r".repeat(141) }),
      payment({ endToEndId: "E2", payee: { ...payee, town: "東京" }, remarks: "家賃" }),
    ],
    { debtor: { ...US, name: "Crédit Sample" } },
  );
  expect((await fittedIn(file)).map(({ endToEndId, becomes }) => [endToEndId, becomes])).toEqual([
    [null, "Credit Sample"],
    ["E1", "t".repeat(35)],
    ["E1", "Rene"],
    ["E1", "r".repeat(140)],
    ["E2", ""],
    ["E2", ""],
  ]);
  const { children } = parsedXml(await writePaymentFile(file));
  expect(children("Cdtr")).toEqual(["Nm PstlAdr", "Nm"]);
  expect(children("RmtInf")).toEqual(["Ustrd"]);
});

test("CSV keeps every script, and a formula stays text", async () => {
  const name = '山田, "Ж" & <Co>';
  const file = fileOf("csv", [payment({ payee: { ...LOCAL, name }, remarks: "=1+1" })]);
  expect(parse(await writePaymentFile(file), { columns: true })).toMatchObject([
    {
      "End-to-end id": "E1",
      Date: "2026-03-03",
      Amount: "10.10",
      Currency: "EUR",
      Name: name,
      "Account number": "00123456",
      "Bank code": "990011",
      Remarks: "'=1+1",
      "On behalf of": "Cy Sample",
      "From account": US.iban,
      "File id": "M1",
    },
  ]);
  expect(await fittedIn(file)).toEqual([{ endToEndId: "E1", was: "=1+1", becomes: "'=1+1" }]);
});

test("20,000 payments sum exactly, give way to other work, and come out the same again", async () => {
  const payments = Array.from({ length: 20_000 }, () => payment({ amountMinor: 999_999_999_999n }));
  const file = fileOf("pain.001.001.09", payments);
  let gaveWay = false;
  setImmediate(() => {
    gaveWay = true;
  });
  const bytes = await writePaymentFile(file);
  expect(gaveWay).toBe(true);
  expect(bytes.toString("utf8", 0, 500)).toContain(
    "<NbOfTxs>20000</NbOfTxs><CtrlSum>199999999999800.00<",
  );
  expect(bytes.equals(await writePaymentFile(file))).toBe(true);
});
