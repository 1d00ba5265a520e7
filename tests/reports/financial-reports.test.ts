import { beforeAll, expect, test } from "vitest";
import { viewArrears } from "~/reports/view-arrears.server";
import { viewBalanceSheet, viewIncome } from "~/reports/view-financial-statements.server";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { openBank } from "../support/banks";
import { SHORT_LOAN, withCalendar } from "../support/interest";
import { payIn, reverse, send } from "../support/money";
import { useWorld } from "../support/world";

const world = useWorld();
world.now = new Date("2026-01-15T12:00:00Z");
let bank, loans;

// By 20 March the savings have earned 17.00 and 28.05. Each loan has been charged 12.00 in
// February, and in March 8.04 if its first instalment stayed paid and otherwise 12.00.
beforeAll(async () => {
  bank = withCalendar(world, await openBank(world));
  const savings = await bank.openOn({ interestRate: "3.65" }, "10000");
  const accountTypeId = await bank.type(SHORT_LOAN);
  const lend = (branchId = bank.mainBranch) =>
    bank.open({ accountTypeId, amount: "1200", branchId });
  loans = {
    punctual: await lend(bank.otherBranch),
    slipping: await lend(),
    bounced: await lend(),
    settled: await lend(),
  };

  await bank.liveTo("2026-02-15");
  await payIn(bank.owner, loans.punctual, "408.03");
  await payIn(bank.owner, loans.slipping, "408.03");
  await reverse(bank.owner, await payIn(bank.owner, loans.bounced, "408.03"));
  await payIn(bank.owner, loans.settled, "1212");
  await bank.liveTo("2026-03-15");
  await send(bank.owner, savings, loans.punctual, "408.03");
  await bank.liveTo("2026-03-20");
});

const totalsOf = ({ sections }) =>
  Object.fromEntries(sections.map(({ title, total }) => [title, total.amount.amount]));

async function trialBalance(input) {
  const { rows } = await bank.owner.do(viewTrialBalance, input);
  return Object.fromEntries(
    rows.map(({ label, debit, credit }) => [label, (debit ?? credit).amount]),
  );
}

test("loans are banded by days past due, and add up to the trial balance's loans", async () => {
  const { bands, all } = await bank.owner.do(viewArrears);

  expect(bands.map(({ id, count, owed }) => [id, count, owed.amount])).toEqual([
    ["Up to date", 1, "403.98"],
    ["1 to 30 days", 1, "812.01"],
    ["31 to 60 days", 1, "1224.00"],
    ["61 to 90 days", 0, "0.00"],
    ["Over 90 days", 0, "0.00"],
  ]);
  expect(all.owed.amount).toBe((await trialBalance()).Loans);
});

test("the arrears report agrees with each loan's page", async () => {
  const { overdue } = await bank.owner.do(viewArrears);
  const pages = await Promise.all(Object.values(loans).map((id) => bank.page(id)));

  expect(overdue.rows.map(({ id, days }) => [id, days])).toEqual([
    [loans.bounced, 33],
    [loans.slipping, 5],
  ]);
  expect(pages.map(({ loan }) => loan.daysPastDue)).toEqual([0, 5, 33, 0]);
});

test("income and expense are the trial balance's interest, and keep to their period", async () => {
  const year = await bank.owner.do(viewIncome);
  const february = await bank.owner.do(viewIncome, { from: "2026-02-01", to: "2026-02-28" });

  expect(totalsOf(year)).toEqual({ Income: "76.08", Expenses: "45.05" });
  expect(year.net.amount.amount).toBe("31.03");
  expect(await trialBalance()).toMatchObject({
    "Interest earned": "76.08",
    "Interest paid": "45.05",
  });
  // 48.00 was charged, of which 4 x 6.19 had accrued in January. By the 28th, 2 x 3.73 + 5.57 more has.
  expect(totalsOf(february)).toEqual({ Income: "36.27", Expenses: "28.05" });
});

test("the balance sheet balances on the trial balance's figures, today and on an earlier day", async () => {
  const today = await bank.owner.do(viewBalanceSheet);
  const earlier = await bank.owner.do(viewBalanceSheet, { date: "2026-01-31" });

  expect(totalsOf(today)).toEqual({ Assets: "9668.05", Liabilities: "9637.02", Equity: "31.03" });
  expect(today.liabilitiesAndEquity.amount.amount).toBe("9668.05");
  expect((await trialBalance())["Customer deposits"]).toBe("9637.02");
  expect(totalsOf(earlier)).toEqual({
    Assets: "10024.76",
    Liabilities: "10017.00",
    Equity: "7.76",
  });
});

test("a branch's reports hold its own business, and still balance", async () => {
  const branch = { branchId: bank.otherBranch };
  const sheet = await bank.owner.do(viewBalanceSheet, branch);

  expect(totalsOf(sheet)).toEqual({ Assets: "20.04", Liabilities: "0.00", Equity: "20.04" });
  expect(totalsOf(await bank.owner.do(viewIncome, branch))).toEqual({
    Income: "20.04",
    Expenses: "0.00",
  });
  expect((await bank.owner.do(viewArrears, branch)).all.owed.amount).toBe(
    (await trialBalance(branch)).Loans,
  );
});

test("a period that ends before it starts is refused", async () => {
  const { fields } = await bank.owner.refused(viewIncome, { from: "2026-03-02", to: "2026-03-01" });

  expect(fields).toEqual({ to: "The last day cannot come before the first." });
});
