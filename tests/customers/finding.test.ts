import { sql } from "kysely";
import { beforeAll, expect, test } from "vitest";
import { openAccount } from "~/accounts/opening/open-account.server";
import { searchBank } from "~/accounts/search/search.server";
import { addIdentityDocument, listExpiringDocuments } from "~/customers/identity-documents.server";
import { browseCustomers } from "~/customers/list-customers.server";
import { typedCode } from "~/identity/typed-code";
import { accountNumber } from "~/values/account-number";
import { day } from "~/values/day";
import { asciiDigits } from "~/values/digits";
import { rate } from "~/values/rate";
import { readable } from "~/values/readable";
import { bare } from "~/values/search";
import { wholeNumber } from "~/values/whole-number";
import { openBank } from "../support/banks";
import { pdfFile } from "../support/files";
import { customerOf, editHolder } from "../support/insiders";
import { payIn, refusalOf, UNCONFIRMED } from "../support/money";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, jose;
beforeAll(async () => {
  bank = await openBank(world);
  jose = await bank.open({
    name: "José Núñez",
    identityNumber: "AB-123 456",
    phone: "+965 ٢٢٤٥-٦٧٨٩",
    dateOfBirth: "1980-02-29",
  });
  await bank.open({ name: "Anna O’Brien", email: "anna@bücher.test" });
  await bank.open({ name: "Jean Luc Moreau", branchId: bank.otherBranch });
});

const namesFor = async (q, person = bank.owner) =>
  (await person.do(browseCustomers, { q })).customers.rows.map(({ name }) => name);

test.for([
  [
    "José Núñez",
    [
      "Núñez, José",
      "nunez,jose",
      "ab123456",
      "ab-123 456",
      "١٢٣٤٥٦",
      "2245 6789",
      "(965) 22456789",
    ],
  ],
  [
    "Anna O’Brien",
    ["obrien", "o'brien", "O Brien", "anna@bücher.test", "bücher", "anna@xn--bcher-kva.test"],
  ],
  ["Jean Luc Moreau", ["Jean-Luc"]],
])("%s is found however that is typed", async ([name, searches]) => {
  for (const q of searches) {
    expect(await namesFor(q), q).toEqual([name]);
    expect(
      (await bank.owner.do(searchBank, { q })).accounts.map(({ holderName }) => holderName),
      q,
    ).toEqual([name]);
  }
});

test("staff list their own branches' customers by name, and find their own receipts", async () => {
  const [here, there] = [await bank.hire("staff"), await bank.hire("staff", bank.otherBranch)];
  const { reference, entryId } = await payIn(here, jose, "5");
  const q = reference.toLowerCase().replaceAll("-", " ").replaceAll("0", "o");

  expect(await namesFor("", here)).toEqual(["Anna O’Brien", "José Núñez"]);
  expect([await namesFor("jean", here), await namesFor("%"), await namesFor(".")]).toEqual([
    [],
    [],
    [],
  ]);
  expect((await here.do(searchBank, { q })).receipts).toMatchObject([{ entryId, accountId: jose }]);
  expect((await there.do(searchBank, { q })).receipts).toEqual([]);
});

test.for(["ab-123 456", "AB123456", "ab ١٢٣٤٥٦"])(
  "%s is warned of as a duplicate",
  async (identityNumber) => {
    const { review } = await bank.owner.refused(
      openAccount,
      bank.opening({ identityNumber }),
      UNCONFIRMED,
    );
    expect(review.warnings.join()).toContain("José Núñez already has this identity number");
  },
);

test.for([
  [{ name: "." }, /letter or a digit/],
  [{ address: "--" }, /letter or a digit/],
  [{ identityNumber: "N/A" }, /stands in for a number/],
  [{ identityNumber: "000-000" }, /stands in for a number/],
  [{ dateOfBirth: "2026-03-11" }, /lies in the future/],
  [{ dateOfBirth: "2000-01-01", customerKind: "organisation" }, /has no date of birth/],
])("%j is refused beside its field", async ([fields, message]) => {
  const problem = await refusalOf(world, () => bank.open(fields));
  expect(problem.fields[Object.keys(fields)[0]]).toMatch(message);
});

test("a program that knows nothing of dates of birth leaves them alone", async () => {
  await editHolder(bank.owner, jose, { address: "1 New Street" });
  expect((await customerOf(world, jose)).bornOn).toBe("1980-02-29");
});

test("every script's digits are read, and the database drops the same punctuation", async () => {
  for (const numberingSystem of Intl.supportedValuesOf("numberingSystem").filter(
    (name) => name !== "hanidec",
  ))
    expect(
      asciiDigits((1234567890).toLocaleString("en", { numberingSystem, useGrouping: false })),
      numberingSystem,
    ).toBe("1234567890");
  expect([
    typedCode.parse("١٢٣ ٤٥٦"),
    rate.parse("٤٫٥٪"),
    wholeNumber("months", 1, 480).parse("१२"),
    day.parse("۲۰۲۶-۰۱-۳۱"),
    accountNumber.parse("١٠٠٠ ٠٠٠٠ ٠٠٩٣"),
  ]).toEqual(["123456", "4.5", 12, "2026-01-31", "100000000093"]);
  expect(readable("To anna@xn--bcher-kva.test.")).toBe("To anna@bücher.test.");

  const text = "a!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~«’–、٤ ๕z";
  const { rows } = await sql`select bare(${text}) as stored`.execute(world.db);
  expect([rows[0].stored, bare(text)]).toEqual(["a@4 5z", "a@4 5z"]);
});

test("a document is listed from sixty days before it expires, until a later one of its kind is on file", async () => {
  const { id: customerId } = await customerOf(world, jose);
  const add = (kind, expiresOn) =>
    bank.owner.do(addIdentityDocument, { customerId, kind, expiresOn, file: pdfFile() });
  const listed = async () =>
    (await bank.owner.do(listExpiringDocuments)).documents.rows.map(({ kind }) => kind);
  await add("passport", "2026-05-09");
  await add("identity-card", "2026-05-10");
  await add("residence-permit", "2026-01-01");

  expect(await listed()).toEqual(["residence-permit", "passport"]);
  await add("passport", "2036-01-01");
  expect(await listed()).toEqual(["residence-permit"]);
});
