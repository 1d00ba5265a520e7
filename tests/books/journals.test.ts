import { beforeEach, expect, test } from "vitest";
import { openAccount } from "~/accounts/opening/open-account.server";
import { viewAccount } from "~/accounts/view-account.server";
import { tieKey } from "~/api/keys/tie-key.server";
import { addChartAccount, editChartAccount, retireChartAccount } from "~/books/edit-chart.server";
import { lockMonth, setYearEnd } from "~/books/periods.server";
import { postJournal } from "~/books/post-journal.server";
import { reverseJournal } from "~/books/reverse-journal.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { viewChecklist } from "~/onboarding/view-checklist.server";
import { viewIncome } from "~/reports/view-financial-statements.server";
import { viewLedger } from "~/reports/view-ledger.server";
import { accountRow, openBank } from "../support/banks";
import { faultsOf, journal, trialBalance } from "../support/books";
import { requested } from "../support/controls";
import { approve } from "../support/insiders";
import { newKey } from "../support/keys";
import {
  balancesOf,
  moveTo,
  payIn,
  payOut,
  refusalOf,
  reverse,
  UNCONFIRMED,
} from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner;
beforeEach(async () => {
  bank = await openBank(world);
  owner = bank.owner;
});

const chartIdOf = async (code) => ({
  chartAccountId: (await rowsOf(world, "chartAccounts", { bankId: bank.id, code }))[0].id,
});
const numberOf = async (id) => (await accountRow(world, id)).number;

test("capital keeps a new bank's cash above zero, and without it a review warns", async () => {
  const loan = bank.opening({ accountTypeId: bank.loan, amount: "5000" });
  const warnings = async () =>
    (await owner.refused(openAccount, loan, UNCONFIRMED)).review.warnings.join();
  await bank.open({ amount: "100" });
  expect(await warnings()).toContain("below zero");

  await journal(bank, "1000", "3000", "4900");

  expect(await warnings()).toBe("");
  await owner.do(openAccount, loan);
  expect(await trialBalance(bank)).toEqual({ 1200: "5000.00", 2000: "-100.00", 3000: "-4900.00" });
  expect((await owner.do(viewChecklist)).done.capital).toBe(true);
});

test.for([
  ["unbalanced", { credit2: "9" }, "out by $1.00: its debits are $10.00, and its credits $9.00"],
  ["starred-account", { account2: "2000" }, "2000 Customer deposits always equals its own records"],
  ["no-such-account", { account1: "7777" }, "has the code 7777"],
  ["debit-or-credit", { credit1: "10" }, "either a debit or a credit"],
  ["no-account", { debit3: "1" }, "Name the account"],
  ["too-few-lines", { account2: undefined, credit2: undefined }, "at least two lines"],
  ["month-locked", { date: "2026-01-31" }, "locked to the end of January 2026"],
  ["not-back-dated", { date: "2026-02-01", account2: "1000" }, "touches cash"],
  ["future-date", { date: "2026-03-11" }, "after today"],
])("a journal that is refused as %s says so, and posts nothing", async ([code, fields, words]) => {
  await owner.do(lockMonth, { month: "2026-01" });

  const problem = await refusalOf(world, () => journal(bank, "6100", "1100", "10", fields));

  expect([problem.code, problem.message]).toEqual([code, expect.stringContaining(words)]);
});

test("a journal is dated back into an open month, and reversed once, there or today", async () => {
  const rent = await journal(bank, "6100", "1100", "300", { date: "2026-02-28" });
  const wages = await journal(bank, "6000", "1100", "40", { date: "2026-02-28" });
  const undo = ({ entryId }, date) => owner.do(reverseJournal, { entryId, date, reason: "Slip" });

  expect(await outcomesOf([undo(rent), undo(rent)])).toEqual(["already-reversed", "done"]);
  await undo(wages, "2026-02-28");

  expect(await trialBalance(bank, { date: "2026-02-28" })).toEqual({
    1100: "-300.00",
    6100: "300.00",
  });
  expect(await trialBalance(bank)).toEqual({});
  expect((await owner.refused(lockMonth, { month: "2026-03" })).code).toBe("month-open");
});

test("a line on a customer's account obeys its status and balance, and is reversed only as a whole", async () => {
  const [accountId, manager] = [await bank.open(), await bank.hire("manager")];
  const number = await numberOf(accountId);
  expect(await outcomeOf(journal(bank, number, "4100", "100.01"))).toBe("not-enough-money");
  const posted = await journal(bank, number, "4100", "30");
  expect(await outcomeOf(reverse(manager, posted))).toBe("is-journal");

  await moveTo(owner, accountId, "frozen");
  expect(await outcomeOf(journal(bank, number, "4100", "1"))).toBe("suspended");
  const refund = await journal(bank, "6900", number, "5");
  expect(await outcomeOf(owner.do(reverseJournal, { ...refund, reason: "Slip" }))).toBe(
    "suspended",
  );
  await owner.do(reverseJournal, { ...posted, reason: "Slip" });
  expect(await balancesOf(world, accountId)).toEqual([105_00n]);
});

test("an accountant keeps every branch's books under four eyes, and serves no customer", async () => {
  const [by, accountId] = [await bank.hire("accountant"), await bank.open()];
  await bank.hire("manager");
  await owner.do(setFourEyes, { amount: "1000" });

  await journal(bank, "6100", "1100", "1000", { by, branchId: bank.otherBranch });
  await approve(owner, await requested(journal(bank, "6100", "1100", "1000.01", { by })));

  expect(await trialBalance({ owner: by })).toMatchObject({ 6100: "2000.01" });
  expect(
    await outcomesOf([
      journal(bank, "6900", await numberOf(accountId), "1", { by }),
      payIn(by, accountId, "1"),
      by.do(viewAccount, { accountId }),
    ]),
  ).toEqual(Array(3).fill("not-permitted"));
});

test("an account is added, recoded with its lines, and retired only at zero", async () => {
  const own = await owner.do(addChartAccount, { code: "1110", name: "Gateway", class: "asset" });
  const retire = (id = own) => outcomeOf(owner.do(retireChartAccount, { ...id, retired: "on" }));
  await journal(bank, "1110", "3000", "70");
  const recode = (code) =>
    owner.do(editChartAccount, { ...own, code, name: "Gateway", version: 1 });
  expect(await outcomeOf(recode("1000"))).toBe("name-taken");
  await recode("1120");

  expect(await trialBalance(bank)).toEqual({ 1120: "70.00", 3000: "-70.00" });
  expect([await retire(), await retire(await chartIdOf("4100"))]).toEqual(["in-use", "in-use"]);
  await journal(bank, "1100", "1120", "70");
  expect(await retire()).toBe("done");
  expect(await outcomeOf(journal(bank, "1120", "3000", "1"))).toBe("retired-account");
});

test("a key that is tied to an account of the chart takes in no cash", async () => {
  const [key, accountId] = [await newKey(owner), await bank.open({ amount: "0" })];
  await key.deposit(accountId, "1.00");
  expect(
    (await owner.refused(tieKey, { keyId: key.keyId, ...(await chartIdOf("2000")) })).code,
  ).toBe("not-for-key");

  await owner.do(tieKey, { keyId: key.keyId, ...(await chartIdOf("1100")) });
  await key.deposit(accountId, "20.00");

  expect(await trialBalance(bank)).toEqual({ 1000: "1.00", 1100: "20.00", 2000: "-21.00" });
});

test("the API posts a journal, and reads the trial balance", async () => {
  const key = await newKey(owner, { permissions: ["journal.post", "report.view"] });
  const fields = {
    branchId: bank.mainBranch,
    description: "Wages",
    account1: "6000",
    debit1: "8.50",
    account2: "1100",
    credit2: "8.50",
  };

  expect((await key.post("/journals", fields)).status).toBe(201);
  expect((await key.get("/trial-balance")).body.data).toEqual([
    {
      code: "1100",
      name: "Money at other banks",
      debit: null,
      credit: { amount: "8.50", currency: "USD" },
    },
    { code: "6000", name: "Salaries", debit: { amount: "8.50", currency: "USD" }, credit: null },
  ]);
});

test("what ended years earned stands under retained earnings, by the bank's own year", async () => {
  await journal(bank, "1100", "4100", "100", { date: "2025-06-30" });
  await journal(bank, "1100", "4100", "20", { date: "2025-07-01" });
  await journal(bank, "1100", "4100", "3");
  expect(await trialBalance(bank)).toEqual({ 1100: "123.00", 3100: "-120.00", 4100: "-3.00" });

  await owner.do(setYearEnd, { yearEndMonth: "6" });

  expect(await trialBalance(bank)).toEqual({ 1100: "123.00", 3100: "-100.00", 4100: "-23.00" });
  expect(await owner.do(viewIncome, { compare: "year" })).toMatchObject({
    from: "2025-07-01",
    earlier: { from: "2024-07-01", to: "2025-03-10" },
    net: { amount: { amount: "23.00" }, earlier: { amount: "0.00" } },
  });
  const july = await owner.do(viewIncome, {
    from: "2025-07-01",
    to: "2025-07-31",
    compare: "previous",
  });
  expect(july.net).toMatchObject({ amount: { amount: "20.00" }, earlier: { amount: "100.00" } });
});

test("an account's running balance follows the dates, from page to page", async () => {
  const many = Object.fromEntries(
    Array.from({ length: 19 }, (_, n) => [
      [`account${n + 2}`, "6100"],
      [`debit${n + 2}`, "1"],
    ]).flat(),
  );
  for (const date of ["03-02", "03-09", "03-09", "03-09", "03-09", "03-01", "02-27"])
    await owner.do(postJournal, {
      branchId: bank.mainBranch,
      description: date,
      date: `2026-${date}`,
      account1: "1100",
      credit1: "19",
      ...many,
    });
  const rent = await chartIdOf("6100");

  const first = await owner.do(viewLedger, rent);
  const second = await owner.do(viewLedger, { ...rent, ...first.next });

  expect([first.opening.amount, first.closing.amount, second.next]).toEqual([
    "19.00",
    "133.00",
    null,
  ]);
  expect([...first.rows, ...second.rows].map(({ balance }) => Number(balance.amount))).toEqual(
    Array.from({ length: 114 }, (_, line) => 20 + line),
  );
  expect(first.rows[0].date).toBe("2026-03-01");
  expect(await faultsOf(world)).toEqual([]);
});

test("the audit trail reads as sentences", async () => {
  const [accountId, teller] = [await bank.open(), await bank.hire("staff")];
  const number = (await numberOf(accountId)).match(/.{4}/g).join(" ");
  await payOut(teller, accountId, "1");
  await journal(bank, "6100", "1100", "1", { by: teller }).catch(() => {});

  const { rows } = (await owner.do(viewAuditTrail)).records;

  expect(rows.slice(0, 3).map(({ sentence }) => sentence)).toEqual([
    "Test staff tried to post a journal.",
    `Test staff paid a withdrawal from account ${number}.`,
    "Test staff entered a sign-in code.",
  ]);
});
