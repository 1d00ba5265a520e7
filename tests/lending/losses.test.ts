import { expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { sendBatch } from "~/batches/send-batch.server";
import { clearCheque, returnCheque } from "~/counter/cheques/settle-cheque.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { setLendingSettings } from "~/lending/settings.server";
import { viewLoanLosses } from "~/reports/view-arrears.server";
import { accountRow } from "../support/banks";
import { faultsOf, journal, payCheque, trialBalance } from "../support/books";
import { FLAT_LOAN, LATE_FEE, lender } from "../support/lending";
import { moveTo, payIn, refusalOf, reverse, send } from "../support/money";
import { query } from "../support/sql";

const BANDS = {
  apr: "us",
  days1: "0",
  percent1: "1",
  days2: "1",
  percent2: "10",
  days3: "31",
  percent3: "50",
};

/** 3,000.00 that is never repaid, at a bank that provides for it. */
async function badLoan(options) {
  const scene = await lender({ type: FLAT_LOAN, ...options });
  await scene.owner.do(setLendingSettings, BANDS);
  const accountId = await scene.lend("3000");
  return {
    ...scene,
    accountId,
    writeOff: () => scene.owner.do(writeOffLoan, { accountId, reason: "Left the country" }),
  };
}

const lossesOf = async (bank, input) => {
  const balances = await trialBalance(bank, input);
  return [1200, 1290, 4200, 5100].map((code) => balances[code] ?? "0");
};

test("each month's end brings the allowance to its band's share, and gives it back once the loan is repaid", async () => {
  const { bank, owner, world, accountId, standing } = await badLoan();
  await bank.liveTo("2026-04-01");
  await payIn(owner, accountId, (await standing(accountId)).payoff);
  await bank.liveTo("2026-05-01");

  const allowances = [];
  for (const date of ["2026-01-31", "2026-02-28", "2026-03-31", "2026-04-30"])
    allowances.push((await lossesOf(bank, { date }))[1]);

  expect(allowances).toEqual(["-30.00", "-300.00", "-1500.00", "0"]);
  expect(await faultsOf(world)).toEqual([]);
});

test("a month that is closed late is provided for as it stood", async () => {
  const { bank, owner, accountId, standing } = await badLoan();
  await bank.skipTo("2026-03-02");
  await payIn(owner, accountId, (await standing(accountId)).payoff);

  await bank.close();

  expect((await lossesOf(bank, { date: "2026-02-28" }))[1]).toBe("-300.00");
});

test("a write-off takes all that is owed, against the allowance first, and the loan bears nothing more", async () => {
  const { bank, owner, world, accountId, writeOff } = await badLoan({ fees: LATE_FEE });
  await bank.liveTo("2026-04-15");

  await writeOff();
  const lines = await bank.lines(accountId);
  await bank.liveTo("2026-06-16");

  // 3,000 + 3 x 30 + 2 x 15.45, of which the allowance bore 1,500.
  expect(lines.at(-1)).toBe("2026-04-15 3120.90");
  expect(await bank.lines(accountId)).toEqual(lines);
  expect(await lossesOf(bank)).toEqual(["0", "0", "0", "3120.90"]);
  for (const [operation, fields] of [
    [writeOffLoan],
    [rescheduleLoan, { instalments: "3" }],
    [chargeFee, { amount: "1" }],
  ])
    expect((await owner.refused(operation, { accountId, reason: "Again", ...fields })).status).toBe(
      400,
    );
  expect(await faultsOf(world)).toEqual([]);
});

test("money that comes in by any door is a recovery, up to what was written off", async () => {
  const { bank, owner, world, holder, savings, accountId, writeOff } = await badLoan({
    saved: "2000",
  });
  const { number } = await accountRow(world, accountId);
  await writeOff();

  await payIn(owner, accountId, "100");
  await send(holder, savings, accountId, "200");
  await journal(bank, "1100", number, "300");
  const rows = ["400", "500"].map((amount) => ({ toAccountNumber: number, amount }));
  await owner.do(sendBatch, { accountId: savings, transfers: rows });
  const refusal = await refusalOf(world, () => payIn(owner, accountId, "1500.01"));

  expect(refusal.message).toContain("What is owed is $1,500.00");
  expect(await lossesOf(bank)).toEqual(["0", "0", "-1500.00", "3000.00"]);
  expect((await owner.do(viewLoanLosses)).all).toMatchObject({
    writtenOff: { amount: "3000.00" },
    recovered: { amount: "1500.00" },
  });
  expect(await faultsOf(world)).toEqual([]);
});

test("a recovery that is reversed, and an earlier cheque that comes back, stay off the books", async () => {
  const { bank, owner, world, accountId, writeOff, standing } = await badLoan();
  const cheque = await payCheque(owner, accountId, "1000");
  await expect(writeOff()).rejects.toMatchObject({ code: "cheque-in-clearing" });
  await owner.do(clearCheque, cheque);
  const written = await writeOff();

  await reverse(owner, await payIn(owner, accountId, "100"));
  await owner.do(returnCheque, cheque);

  expect(await lossesOf(bank)).toEqual(["0", "0", "0", "3000.00"]);
  expect(await standing(accountId)).toMatchObject({ payoff: "3000.00" });
  await expect(reverse(owner, written)).rejects.toMatchObject({ code: "write-off-stands" });
  expect(await faultsOf(world)).toEqual([]);
});

test("a write-off that is reversed leaves the loan, and the allowance, as if it had never been made", async () => {
  const { bank, owner, world, accountId, writeOff, lend, standing } = await badLoan({
    fees: LATE_FEE,
  });
  const twin = await lend("3000");
  await bank.liveTo("2026-03-03");
  const written = await writeOff();
  await bank.liveTo("2026-03-25");

  await reverse(owner, written);
  expect((await lossesOf(bank))[1]).toBe("-600.00");
  await bank.liveTo("2026-04-25");

  expect(await standing(accountId)).toEqual(await standing(twin));
  expect(await faultsOf(world)).toEqual([]);
});

test("only whoever may write off can close a written-off loan, and so give it up", async () => {
  const { bank, owner, accountId, writeOff } = await badLoan();
  await writeOff();

  await expect(moveTo(await bank.hire("staff"), accountId, "closed")).rejects.toMatchObject({
    status: 403,
  });
  await moveTo(owner, accountId, "closed");

  expect((await owner.do(viewLoanLosses)).loans.rows).toMatchObject([
    { left: { amount: "3000.00" } },
  ]);
});

test.for([
  [
    "update loans set unpaid_due_on = '2026-04-15' where owed_minor > 0",
    "do not show it as its lines leave it",
  ],
  ["update loans set owed_minor = 1 where owed_minor > 0", "reports show 0.01 as owed"],
  ["update loan_totals set principal_minor = 1", "the arrears report has their totals wrong"],
  ["update provisions set change_minor = 1", "1290 Allowance for loan losses"],
  ["update loans set written_off_minor = 1 where written_off_minor > 0", "the write-offs"],
  ["update loans set recovered_minor = 1 where written_off_minor > 0", "the recoveries"],
])("check finds: %s", async ([statement, fault]) => {
  const { bank, world, writeOff, lend } = await badLoan();
  await lend("3000");
  await writeOff();
  await bank.liveTo("2026-02-01");

  await query(world, statement);

  expect((await faultsOf(world)).join()).toContain(fault);
});

test("bands out of order, or half given, are refused by name", async () => {
  const { owner } = await lender();
  const fieldsOf = async (changes) =>
    (await owner.refused(setLendingSettings, { ...BANDS, ...changes })).fields;

  expect(await fieldsOf({ days3: "1" })).toEqual({
    days3: "Each band must start after the one before it.",
  });
  expect(await fieldsOf({ days4: "90" })).toEqual({
    percent4: "A band needs both its days and a percentage.",
  });
  expect(await fieldsOf({ percent3: "101" })).toEqual({
    percent3: "A provision is at most 100 percent.",
  });
});
