import { beforeAll, expect, test } from "vitest";
import { viewCashBook } from "~/reports/view-cash-book.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { viewTrialBalance } from "~/reports/view-trial-balance.server";
import { openBank } from "../support/banks";
import { moveTo, partner, payIn, payOut, propose, send, travelTo } from "../support/money";
import { setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager;

/**
 * 10 March: Harbour Street takes 1,000 and lends 300, and North Market takes 500.
 * 11 March: Harbour Street takes 200 and pays 50, and sends 70 to North Market and 30 to West.
 */
beforeAll(async () => {
  bank = await openBank(world);
  ({ owner } = bank);
  manager = await bank.hire("manager");
  const west = await openBank(world, { bankName: "West" });
  await partner(bank, west);
  await propose(await openBank(world), bank);
  const harbour = await bank.open({ amount: "1000" });
  await bank.open({ amount: "300", accountTypeId: bank.loan });
  const north = await bank.open({ amount: "500", branchId: bank.otherBranch });
  const application = await bank.open({ amount: "0", branchId: bank.otherBranch });
  await setColumns(world, "accounts", application, { status: "pending-approval" });

  await travelTo(world, "2026-03-11T09:00Z");
  await payIn(owner, harbour, "200");
  await payOut(owner, harbour, "50");
  await send(owner, harbour, north, "70");
  await send(owner, harbour, await west.open(), "30");
  await moveTo(owner, north, "frozen");
});

const amounts = (...figures) => figures.map(({ amount }) => amount);

async function trialBalance(person, input) {
  const { rows } = await person.do(viewTrialBalance, input);
  return rows.map(({ label, debit, credit }) => [label, debit?.amount, credit?.amount].join("|"));
}

async function dashboard(person, input) {
  const { deposits, loans, cash, flows, statuses, waiting } = await person.do(viewDashboard, input);
  return {
    totals: amounts(deposits, loans, cash),
    inAndOut: amounts(flows.paidIn, flows.paidOut),
    statuses: statuses.flatMap(({ status, count }) => (count ? `${count} ${status}` : [])).sort(),
    waiting: waiting.map(({ label, count }) => `${count} ${label}`),
  };
}

test("the owner's trial balance covers the whole bank", async () => {
  expect(await trialBalance(owner)).toEqual([
    "Cash in the vault|1350.00|",
    "Loans|300.00|",
    "Partner banks||30.00",
    "Customer deposits||1620.00",
  ]);
});

test("a trial balance at an earlier date leaves out what came later", async () => {
  const { debits, credits } = await owner.do(viewTrialBalance, { date: "2026-03-10" });

  expect(amounts(debits, credits)).toEqual(["1500.00", "1500.00"]);
  expect(await trialBalance(owner, { date: "2026-03-09" })).toEqual([]);
});

test("a manager's trial balance covers their branch, and still balances", async () => {
  expect(await trialBalance(manager)).toEqual([
    "Cash in the vault|850.00|",
    "Loans|300.00|",
    "Customer deposits||1050.00",
    "Other branches and head office||100.00",
  ]);
});

test("a cash book carries the day before forward, and holds cash but no transfers", async () => {
  const { opening, received, paid, closing, movements } = await manager.do(viewCashBook);

  expect(amounts(opening, received, paid, closing)).toEqual([
    "700.00",
    "200.00",
    "50.00",
    "850.00",
  ]);
  expect(movements.rows.map(({ amount }) => amount.amount)).toEqual(["200.00", "-50.00"]);
});

test("the owner's dashboard covers the whole bank", async () => {
  expect(await dashboard(owner)).toEqual({
    totals: ["1620.00", "300.00", "1350.00"],
    inAndOut: ["1770.00", "450.00"],
    statuses: ["1 frozen", "1 pending-approval", "2 active"],
    waiting: ["1 Applications to decide", "1 Partnerships to answer"],
  });
});

test("a manager's dashboard covers their branch", async () => {
  expect(await dashboard(manager)).toEqual({
    totals: ["1050.00", "300.00", "850.00"],
    inAndOut: ["1200.00", "450.00"],
    statuses: ["2 active"],
    waiting: [],
  });
});

test("the owner can look at another branch alone, and a manager cannot", async () => {
  const north = { branchId: bank.otherBranch };

  expect((await dashboard(owner, north)).totals).toEqual(["570.00", "0.00", "500.00"]);
  for (const report of [viewDashboard, viewTrialBalance, viewCashBook]) {
    expect((await manager.refused(report, north)).status).toBe(404);
  }
});
