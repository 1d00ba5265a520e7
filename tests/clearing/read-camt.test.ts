import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readStatements, refuseUnlessItAddsUp } from "~/clearing/formats/read-statements.server";
import { CORRESPONDENT_IBAN, camtText } from "../support/bank-statements";

const read = (text) => readStatements(Buffer.from(text));
const WAGE = {
  amount: "1200.50",
  reference: "Lohn März & <mehr>",
  name: "Müller Example",
  iban: "GB33BUKB20201555555555",
  bic: "BUKBGB22",
};
const RENT = {
  amount: "-1300.00",
  endToEndId: ["P-1", "NOTPROVIDED", "P-2"],
  batchId: "FILE-1",
  note: "Batch",
};
const FILE = camtText({ id: "S-7", opening: "10.00", entries: [WAGE, RENT] });
const READ = {
  account: CORRESPONDENT_IBAN,
  key: expect.any(String),
  name: "S-7",
  currency: "EUR",
  opening: "10.00",
  closing: "-89.50",
  closedOn: "2026-03-02",
  entries: [
    {
      bookedOn: "2026-03-02",
      amount: "1200.50",
      reference: WAGE.reference,
      note: "",
      name: WAGE.name,
      account: WAGE.iban,
      bic: WAGE.bic,
      endToEndIds: [],
      batchIds: [],
    },
    {
      bookedOn: "2026-03-02",
      amount: "-1300.00",
      reference: "",
      note: "Batch",
      name: null,
      account: null,
      bic: null,
      endToEndIds: ["P-1", "P-2"],
      batchIds: ["FILE-1"],
    },
  ],
};
const declared = (encoding) => iconv.encode(FILE.replace("UTF-8", encoding), encoding);
const firstEntry = async (from, to) => (await read(FILE.replace(from, to)))[0].entries[0];

test.each([
  ["version 8", FILE],
  [
    "version 2",
    FILE.replace(".001.08", ".001.02")
      .replace(/<\/?Pty>/g, "")
      .replaceAll("<Cd>BOOK</Cd>", "BOOK")
      .replaceAll("BICFI", "BIC"),
  ],
  ["a prefix", FILE.replace(/<(\/?)(?=[A-Z])/g, "<$1c:").replace("xmlns", "xmlns:c")],
  ["an envelope", FILE.replace(/<Document.*/s, '<Data xmlns="urn:example">$&</Data>')],
  ["another namespace's amount", FILE.replace("<Ntry>", '<Ntry><Amt xmlns="urn:example">9</Amt>')],
  ["a PRCD opening", FILE.replace("OPBD", "PRCD")],
  ["a reversal flag", FILE.replaceAll("<Sts>", "<RvslInd>true</RvslInd><Sts>")],
  [
    "a detail's own amount",
    FILE.replaceAll("<TxDtls>", '<TxDtls><Amt Ccy="USD">1</Amt><CdtDbtInd>DBIT</CdtDbtInd>'),
  ],
  ["other numbers of decimals", FILE.replace("1200.50", "1200.50000").replace("1300.00", "1300")],
  [
    "times and zones",
    FILE.replaceAll("<Dt>2026-03-02</Dt>", "<DtTm>2026-03-02T23:59:00-11:00</DtTm>"),
  ],
  ["control characters", FILE.replace("Lohn ", "Lohn\0\u0007\u202E\n")],
  ["a byte-order mark and a blank line", `\uFEFF\r\n${FILE}`],
  ["UTF-16", declared("UTF-16")],
  ["UTF-16 without a mark", declared("UTF-16BE")],
  ["a declared code page", declared("macintosh")],
])("camt.053 reads the same with %s", async (_, file) => {
  expect(await read(file)).toEqual([READ]);
});

test("each statement of a file is read, with booked entries only and its currency's places", async () => {
  const entries = [{ amount: "900719925474.099" }, { amount: "5.000", status: "PDNG" }];
  const [empty, full] = await read(
    camtText([
      { account: "12345", currency: "JPY", opening: "-7" },
      { currency: "KWD", entries },
    ]),
  );
  expect(empty).toMatchObject({ account: "12345", opening: "-7", closing: "-7", entries: [] });
  expect(full).toMatchObject({ opening: "0.000", entries: [{ amount: "900719925474.099" }] });
});

test("pages run between interim balances, and differ in their keys", async () => {
  const page = (number, text) =>
    read(text.replace("<Acct>", `<StmtPgntn><PgNb>${number}</PgNb></StmtPgntn><Acct>`));
  const pages = [
    await page(1, FILE.replace("CLBD", "ITBD")),
    await page(2, FILE.replace(/OPBD|CLBD/g, "ITBD")),
    await page(3, FILE.replace("OPBD", "ITBD")),
  ].flat();
  for (const one of pages) expect(one).toMatchObject({ opening: "10.00", closing: "-89.50" });
  expect(new Set(pages.map(({ key }) => key)).size).toBe(3);
});

test("a key outlives the message that it came in, but not the year", async () => {
  const [[{ key }], [again], [later]] = await Promise.all(
    [FILE, FILE.replace("MESSAGE", "OTHER"), FILE.replaceAll("2026", "2027")].map(read),
  );
  expect(again.key).toBe(key);
  expect(later.key).not.toBe(key);
});

test("a reference's lines are joined, and its structured part is kept", async () => {
  const lines =
    "<Ustrd>For 1234567</Ustrd><Ustrd>89012</Ustrd><Ustrd>thanks</Ustrd><Strd><CdtrRefInf><Ref>RF18</Ref></CdtrRefInf></Strd>";
  expect((await firstEntry(/<Ustrd>.*<\/Ustrd>/, lines)).reference).toBe(
    "RF18 For 123456789012 thanks",
  );
});

test("neither one payer's reference in a batch, nor part of a long one, stands for the entry", async () => {
  const batch = await firstEntry("</TxDtls>", "</TxDtls><TxDtls/>");
  expect(batch).toMatchObject({ reference: "", name: null, note: WAGE.reference });
  const long = await firstEntry("Lohn", "x".repeat(5000));
  expect(long).toMatchObject({ reference: "", note: "x".repeat(500) });
});

test("a return names the payee and the reason", async () => {
  const roles = `<RltdPties><DbtrAcct><Id><IBAN>${CORRESPONDENT_IBAN}</IBAN></Id></DbtrAcct><Cdtr><Nm>Payee</Nm></Cdtr></RltdPties><RtrInf><Rsn><Cd>AC04</Cd></Rsn></RtrInf>`;
  expect(await firstEntry(/<RltdPties>.*<\/RltdPties>/, roles)).toMatchObject({
    name: "Payee",
    account: null,
    note: "Returned: AC04",
  });
});

test("a statement that does not add up is refused with its gap", async () => {
  const [right] = await read(FILE);
  refuseUnlessItAddsUp(right);
  expect(() => refuseUnlessItAddsUp({ ...right, closing: "89.5" })).toThrow("gap of 179.00 EUR");
});

test.each([
  ["DOCTYPE", FILE.replace("<Document", '<!-- --><!DOCTYPE a [<!ENTITY b "c">]><Document')],
  ["nested", FILE.replace("<Ntry>", "<a>".repeat(100_000))],
  ["cut off", FILE.slice(0, -30)],
  ["well-formed", FILE.replace("&amp;", "&what;")],
  ["camt.052", FILE.replace("camt.053", "camt.052")],
  ["pain.001", FILE.replace("camt.053", "pain.001")],
  ["no camt.053", "<html></html>"],
  ["no opening balance", FILE.replace("OPBD", "OPAV")],
  ["no closing balance", FILE.replace("CLBD", "CLAV")],
  ["an entry in USD", FILE.replace('"EUR">1200', '"USD">1200')],
  ["a balance in USD", FILE.replace('"EUR">89', '"USD">89')],
  ["not known", FILE.replaceAll("EUR", "ZZZ")],
  ['"1,200.50"', FILE.replace("1200.50", "1,200.50")],
  ['"-1200.50"', FILE.replace("1200.50", "-1200.50")],
  ["more decimals", FILE.replace("1200.50", "1200.501")],
  ["too large", FILE.replace("1200.50", "9".repeat(14))],
  ["neither CRDT nor DBIT", FILE.replace("CRDT", "")],
  ['"2026-02-30"', FILE.replace("<BookgDt><Dt>2026-03-02", "<BookgDt><Dt>2026-02-30")],
  ["too long", FILE.replace("Lohn", "x".repeat(200_000))],
  ["encoding", Buffer.from(FILE.replace("UTF-8", "hex"), "latin1")],
])("camt.053 is refused with the cause: %s", async (cause, file) => {
  await expect(read(file)).rejects.toMatchObject({
    status: 400,
    fields: { file: expect.stringContaining(cause) },
  });
});
