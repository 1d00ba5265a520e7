import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readStatements } from "~/clearing/formats/read-statements.server";
import { mt940Text } from "../support/bank-statements";

const read = (text) => readStatements(Buffer.from(text));
const around = (entry) =>
  `:20:STARTUMS\n:25:10020030/1234567\n:28C:00005/001\n:60F:D251230EUR10,\n${entry}\n:62F:C260102EUR2,5\n`;
const CREDIT = ":61:2601020102C12,50NTRFNONREF//BANK1";
const FILE = around(`${CREDIT}\n:86:Grüße für März`);
const entryOf = async (entry) => (await read(around(entry)))[0].entries[0];

test.each([
  ["nothing round it", FILE],
  [
    "a SWIFT envelope",
    `{1:F01EXAMDEFFAXXX0000000000}{2:O940EXAMDEFFXXXXN}{3:{108:1}}{4:\n${FILE}-}{5:{CHK:1}}`,
  ],
  [
    "a header and framing",
    `\u0001EXAMNL2A\n940\n${FILE}:64:C260102EUR2,5\n:86:Not an entry's\n-\u0003\u001a`,
  ],
  ["a byte-order mark and CRLF", `\uFEFF${FILE.replaceAll("\n", "\r\n")}`],
  ["carriage returns", FILE.replaceAll("\n", "\r")],
  ["the German line end @@", `@@${FILE.replaceAll("\n", "@@")}-`],
  ["interim balances", FILE.replace(/(6[02])F/g, "$1M")],
  ["a closing balance without its currency", FILE.replace("EUR2", "2")],
  ["a stray byte", Buffer.concat([Buffer.from(`${FILE}-`), Buffer.from([0xe4])])],
  ["UTF-16", iconv.encode(FILE, "utf-16")],
  ["Windows' code page", iconv.encode(FILE, "windows-1252")],
  ["DOS's code page", iconv.encode(FILE, "cp850")],
])("MT940 reads the same with %s", async (_, file) => {
  expect(await read(file)).toMatchObject([
    {
      account: "10020030/1234567",
      name: "5",
      currency: "EUR",
      opening: "-10.00",
      closing: "2.50",
      closedOn: "2026-01-02",
      entries: [
        { bookedOn: "2026-01-02", amount: "12.50", reference: "Grüße für März", endToEndIds: [] },
      ],
    },
  ]);
});

test.each(["windows-1250", "iso-8859-2", "cp852"])(
  "Polish letters are read in %s",
  async (page) => {
    const file = around(`${CREDIT}\n:86:Środki na książkę`).replaceAll("EUR", "PLN");
    expect((await read(iconv.encode(file, page)))[0].entries[0].reference).toBe(
      "Środki na książkę",
    );
  },
);

test.each([
  ["260102D1,", "-1.00", "2026-01-02"],
  ["260102RC1,", "-1.00", "2026-01-02"],
  ["260102RD1,", "1.00", "2026-01-02"],
  ["260102CR1,", "1.00", "2026-01-02"],
  ["260102RCR1,", "-1.00", "2026-01-02"],
  ["260102CD0001,1", "1.10", "2026-01-02"],
  ["2512310102C1,", "1.00", "2026-01-02"],
  ["2601021231C1,", "1.00", "2025-12-31"],
  ["2602300302C1,", "1.00", "2026-03-02"],
])(":61:%s is %s on %s", async (line, amount, bookedOn) => {
  expect(await entryOf(`:61:${line}NTRFNONREF`)).toMatchObject({ amount, bookedOn });
});

const PARTY = { name: "Ada Example", account: "GB33BUKB20201555555555" };
const IDS = { bic: "BUKBGB22", endToEndIds: ["P-1"], batchIds: ["F-1"] };
test.each([
  [
    "German",
    `166?00GUTSCHRIFT?20EREF+P-1?21KREF+F-1?22SVWZ+Rent 12345?2\n36789012?30BUKBGB22?31${PARTY.account}?32Ada Example`,
    { ...PARTY, ...IDS, note: "GUTSCHRIFT" },
  ],
  [
    "Dutch",
    `/EREF/P-1/PREF/F-1/IBAN/${PARTY.account}/BIC/BUKBGB22/NA\nME/Ada Example/REMI/Rent 1234\n56789012`,
    { ...PARTY, ...IDS },
  ],
  [
    "ING's",
    `/EREF/P-1//PREF/F-1//CNTP/${PARTY.account}/BUKBGB22/Ada Example///REMI/USTD//Rent 123456789012/`,
    { ...PARTY, ...IDS },
  ],
  [
    "mBank's",
    `911 PRZELEW; Z RACH.: \n${PARTY.account}; OD: Ada Example; TYT.: Rent 123456789012  ; \nTNR: 17.01`,
    PARTY,
  ],
  ["Knab's", `Rent 123456789012\nREK: ${PARTY.account}/NAAM: Ada Example`, PARTY],
  ["plain", "Rent 123456\n789012", { name: null }],
  ["plain, broken at a space,", "Rent\n123456789012", {}],
])("%s details give the payer's reference", async (_, details, rest) => {
  expect(await entryOf(`${CREDIT}\n:86:${details}`)).toMatchObject({
    reference: "Rent 123456789012",
    ...rest,
  });
});

test("an IBAN on an entry's second line is the other party's", async () => {
  expect(await entryOf(`${CREDIT}\n${PARTY.account}`)).toMatchObject({ account: PARTY.account });
});

test("a whole number is kept apart from the next line, which may look like a tag", async () => {
  const { reference } = await entryOf(`${CREDIT}\n:86:123456789012\n2026 at 10\n:30:15`);
  expect(reference).toBe("123456789012 2026 at 10 :30:15");
});

test("what a payer typed is not lost for looking like a bank's word", async () => {
  const { reference } = await entryOf(`${CREDIT}\n:86:Rent 123456789012 IBAN+ 210987654321`);
  expect(reference).toBe("Rent 123456789012 IBAN+ 210987654321");
});

test("keys differ by year, number and page, and not by :20:", async () => {
  const keyOf = async (from, to) => (await read(FILE.replace(from, to)))[0].key;
  const key = await keyOf("", "");
  expect(await keyOf("STARTUMS", "AGAIN")).toBe(key);
  const others = [await keyOf("C26", "C27"), await keyOf("5/", "6/"), await keyOf("/001", "/002")];
  expect(new Set([key, ...others]).size).toBe(4);
});

test("each statement of a file is read, also an empty one", async () => {
  const entry = { amount: "-5.00", endToEndId: "P-1" };
  expect(
    await read(mt940Text([{ opening: "7.00" }, { account: "77", entries: [entry, entry] }])),
  ).toMatchObject([
    { closing: "7.00", entries: [] },
    { account: "77", closing: "-10.00", entries: [{ endToEndIds: ["P-1"] }, { amount: "-5.00" }] },
  ]);
});

test.each([
  ["cut off", FILE.slice(0, FILE.indexOf(":62F:"))],
  ["cut off", FILE.slice(0, -8)],
  ["cut off", `${FILE}-\n:2`],
  ["cut off", `{1:F01}{4:\n${FILE}`],
  ["no closing balance", FILE.replace(/:62F.*/, "") + FILE],
  ["no opening balance", FILE.replace(/:60F.*/, "")],
  ["no account", FILE.replace(/:25.*/, "")],
  ["MT942", FILE.replace(/:60F.*/, ":34F:EUR0,")],
  ["a balance in USD", FILE.replace("EUR2", "USD2")],
  ['"1.250,00"', FILE.replace("12,50", "1.250,00")],
  ['"261302"', FILE.replace(":61:260102", ":61:261302")],
  ["too long", FILE.replace("März", "x".repeat(50_000))],
  ["too long", FILE.replace("März", "x\n".repeat(50_000))],
])("MT940 is refused with the cause: %s (%#)", async (cause, file) => {
  await expect(read(file)).rejects.toMatchObject({
    status: 400,
    fields: { file: expect.stringContaining(cause) },
  });
});
