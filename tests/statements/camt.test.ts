import { beforeAll, expect, test } from "vitest";
import { readStatements } from "~/clearing/formats/read-statements.server";
import { readStatement } from "~/statements/statement.server";
import { statementCamt } from "~/statements/statement-camt.server";
import { accountRow, openBank } from "../support/banks";
import { written } from "../support/files";
import { payIn, payOut } from "../support/money";
import { useWorld } from "../support/world";
import { parsedXml } from "../support/xml";

const world = useWorld();
const REMARKS = "=Fish & <chips> Ελένη 山田";

let bank;
let accountId;
let receipts;
beforeAll(async () => {
  bank = await openBank(world, { bankName: "Smith & <Sons>" });
  accountId = await bank.open();
  receipts = [
    await payIn(bank.owner, accountId, "1,234.56", REMARKS),
    await payOut(bank.owner, accountId, "0.07"),
  ];
});

const fileOf = async ({ owner }, input) =>
  written(statementCamt, await owner.do(readStatement, input));

test("a statement has its balances and entries, in the schema's order", async () => {
  const { texts, children } = parsedXml(await fileOf(bank, { accountId }));

  expect(texts("Document/@xmlns")).toEqual(["urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"]);
  expect(children("Stmt")).toEqual(["Id CreDtTm FrToDt Acct Bal Bal Ntry Ntry Ntry"]);
  expect(children("Ntry")).toEqual(
    Array(3).fill("Amt CdtDbtInd Sts BookgDt ValDt AcctSvcrRef BkTxCd NtryDtls AddtlNtryInf"),
  );
  expect(texts("Acct/Id/Othr/Id")).toEqual([(await accountRow(world, accountId)).number]);
  expect(texts("Svcr/FinInstnId/Nm")).toEqual(["Smith & <Sons>"]);
  expect(texts("CdOrPrtry/Cd")).toEqual(["OPBD", "CLBD"]);
  expect(texts("Bal/Amt")).toEqual(["0.00", "1334.49"]);
  expect(texts("Ntry/Amt")).toEqual(["100.00", "1234.56", "0.07"]);
  expect(texts("Ntry/CdtDbtInd")).toEqual(["CRDT", "CRDT", "DBIT"]);
  expect(texts("Ntry/AcctSvcrRef").slice(1)).toEqual(receipts.map(({ reference }) => reference));
  expect(texts("Ustrd")).toContain(REMARKS);
});

test("a period in which nothing happened has its balances alone", async () => {
  const period = { accountId, from: "2026-04-01", to: "2026-04-30" };
  const { texts } = parsedXml(await fileOf(bank, period));

  expect(texts("Bal/Amt")).toEqual(["1334.49", "1334.49"]);
  expect(texts("Bal/Dt/Dt")).toEqual(["2026-04-01", "2026-04-30"]);
  expect(texts("Ntry")).toEqual([]);
});

test("a period keeps its id only once it has ended", async () => {
  const statement = await bank.owner.do(readStatement, { accountId, to: "2026-03-10" });
  const idAt = async (time) =>
    parsedXml(await written(statementCamt, { ...statement, issuedAt: new Date(time) })).texts(
      "Stmt/Id",
    );

  expect(await idAt("2026-03-10T12:00Z")).not.toEqual(await idAt("2026-03-10T12:01Z"));
  expect(await idAt("2026-03-12T12:00Z")).toEqual(await idAt("2026-05-01T12:00Z"));
});

test.for([
  ["JPY", "1500"],
  ["KWD", "12.750"],
])("a loan in %s is a debit balance", async ([currency, amount]) => {
  const lender = await openBank(world, { currency });
  const loanId = await lender.open({ amount, accountTypeId: lender.loan });
  const { texts } = parsedXml(await fileOf(lender, { accountId: loanId }));

  expect([texts("Bal/Amt")[1], texts("Bal/CdtDbtInd")[1]]).toEqual([amount, "DBIT"]);
  expect(texts("Bal/Amt/@Ccy")).toEqual([currency, currency]);
});

test("our own reader reads it back", async () => {
  const statements = await readStatements(Buffer.from(await fileOf(bank, { accountId })));

  expect(statements).toMatchObject([
    {
      account: (await accountRow(world, accountId)).number,
      opening: "0.00",
      closing: "1334.49",
      closedOn: "2026-03-10",
      entries: [
        { amount: "100.00" },
        { bookedOn: "2026-03-10", amount: "1234.56", reference: REMARKS },
        { amount: "-0.07" },
      ],
    },
  ]);
});
