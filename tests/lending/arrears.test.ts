import { expect, test } from "vitest";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { addHoliday } from "~/banks/calendar.server";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { viewCustomer } from "~/customers/view-customer.server";
import { logLoanContact } from "~/lending/arrears/chase.server";
import { waiveLoanFee } from "~/lending/arrears/late-fees.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { viewLoan } from "~/lending/view-loan.server";
import { viewArrears } from "~/reports/view-arrears.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { faultsOf, giveFee } from "../support/books";
import { requested } from "../support/controls";
import { asCsv } from "../support/interest";
import { entriesOn, FLAT_LOAN, LATE_FEE, lender } from "../support/lending";
import { payIn } from "../support/money";

async function lent(options) {
  const scene = await lender({ type: FLAT_LOAN, fees: LATE_FEE, ...options });
  return { ...scene, loan: await scene.lend("3000") };
}

test("a late fee falls once after the days of tolerance, on what is unpaid, and is covered first", async () => {
  const { bank, owner, world, loan, standing } = await lent();
  await bank.liveTo("2026-02-20");
  expect(await bank.lines(loan, "fee")).toEqual([]);

  await bank.liveTo("2026-03-01");
  expect(await standing(loan)).toMatchObject({ arrears: "1045.45", fees: "15.45" });
  await payIn(owner, loan, "1875.45");
  expect(await standing(loan)).toMatchObject({ principal: "1170.00", next: "2026-03-15 200.00" });
  await bank.liveTo("2026-03-25");

  expect(await bank.lines(loan, "fee")).toEqual(["2026-02-21 -15.45", "2026-03-21 -3.00"]);
  expect(await faultsOf(world)).toEqual([]);
});

test("a late fee waits for a working day, and a new one never reaches an earlier instalment", async () => {
  const { bank, owner, accountTypeId, loan } = await lent({ fees: {} });
  await owner.do(addHoliday, { day: "2026-03-16", name: "Founders' Day" });
  await bank.liveTo("2026-02-16");
  await giveFee(bank, accountTypeId, "late-instalment", { amount: "10" });

  await bank.liveTo("2026-03-20");

  // The 15th of March is a Sunday, so it could be paid until the end of Tuesday.
  expect(await bank.lines(loan, "fee")).toEqual(["2026-03-18 -10.00"]);
});

test("a late fee that a teller has overtaken still counts from its own day", async () => {
  const { bank, owner, world, loan, standing } = await lent();
  await bank.skipTo("2026-02-25");
  await payIn(owner, loan, "1030");

  await bank.close();

  expect(await standing(loan)).toMatchObject({
    arrears: "15.45",
    fees: null,
    principal: "2015.45",
  });
  expect(await faultsOf(world)).toEqual([]);
});

test("a late fee on an overtaken loan that bears no interest does not stop the close", async () => {
  const type = { ...FLAT_LOAN, interestRate: "0", frequency: "weekly" };
  const { bank, owner, loan } = await lent({
    type,
    fees: { "late-instalment": { amount: "5", toleranceDays: "3" } },
  });
  await bank.skipTo("2026-01-27");
  await payIn(owner, loan, "10");

  await bank.liveTo("2026-01-29");

  expect(await bank.lines(loan, "fee")).toEqual(["2026-01-29 -5.00"]);
});

test("what a waiver frees on a loan that was paid off covers its later fees", async () => {
  const { owner, loan: accountId, standing } = await lent();
  const { entryId } = await owner.do(chargeFee, { accountId, amount: "50" });
  await payIn(owner, accountId, "3050");
  await owner.do(chargeFee, { accountId, amount: "60" });

  await owner.do(waiveLoanFee, { entryId, reason: "Goodwill" });

  expect(await standing(accountId)).toMatchObject({ principal: "0.00", fees: "10.00" });
});

test("a waived fee is as if never charged, though it was paid, and does not fall again", async () => {
  const { bank, owner, world, loan, standing } = await lent();
  await bank.liveTo("2026-02-21");
  await payIn(owner, loan, "1030");
  const waiver = { ...(await entriesOn(world, loan, "fee"))[0], reason: "In hospital" };

  await owner.do(waiveLoanFee, waiver);
  await bank.liveTo("2026-02-23");

  expect(await standing(loan)).toMatchObject({ arrears: null, principal: "2000.00" });
  expect((await owner.refused(waiveLoanFee, waiver)).code).toBe("not-owed");
  expect(await faultsOf(world)).toEqual([]);
});

test("a fee by hand is due with the next instalment, and bears no interest", async () => {
  const { bank, owner, lend, standing } = await lender();
  const loan = await lend();

  await owner.do(chargeFee, { accountId: loan, amount: "100" });
  expect(await standing(loan)).toMatchObject({ next: "2026-02-15 508.03", arrears: null });
  await bank.liveTo("2026-02-15");

  expect(await bank.interest(loan)).toEqual(["2026-02-15 -12.00"]);
});

test("a late loan is marked in every list, and the dashboard shows the portfolio at risk", async () => {
  const { bank, owner, holder, loan, lend } = await lent();
  await bank.liveTo("2026-03-17");
  await lend("9000");
  expect((await owner.do(viewDashboard)).portfolio.atRisk.percent).toBe("0.0");

  await bank.liveTo("2026-03-18");

  const { account } = await bank.page(loan);
  const lists = [
    [account],
    (await owner.do(listAccounts)).accounts.rows,
    (await holder.do(listAccounts)).accounts.rows,
    (await owner.do(viewCustomer, account)).accounts,
  ];
  expect(lists.map((rows) => rows.find(({ id }) => id === loan).loan.daysPastDue)).toEqual([
    31, 31, 31, 31,
  ]);
  expect((await owner.do(viewDashboard)).portfolio.atRisk).toMatchObject({
    percent: "25.0",
    principal: { amount: "3000.00" },
  });
});

test("the worklist has the overdue amount, the phone, the last contact, and a promise until it is kept", async () => {
  const { bank, owner, accountTypeId } = await lender({ type: FLAT_LOAN });
  const accountId = await bank.open({ accountTypeId, amount: "3000", phone: "202-555-0100" });
  const row = async () => (await owner.do(viewArrears)).overdue.rows[0];
  await bank.liveTo("2026-02-20");

  const promise = { promisedAmount: "500", promisedBy: "2026-02-22" };
  await owner.do(logLoanContact, {
    accountId,
    channel: "phone",
    notes: "Harvest is late",
    ...promise,
  });
  expect(await row()).toMatchObject({
    overdue: { amount: "1030.00" },
    phone: "202-555-0100",
    contact: { on: "2026-02-20", notes: "Harvest is late" },
    promise: { by: "2026-02-22", amount: { amount: "500.00" }, isBroken: false },
  });
  await bank.liveTo("2026-02-23");
  await payIn(owner, accountId, "499");
  expect((await row()).promise.isBroken).toBe(true);
  await payIn(owner, accountId, "1");

  expect(await row()).toMatchObject({ overdue: { amount: "530.00" }, promise: null });
});

test("rescheduling starts afresh from what is owed, keeps the old schedule and marks the loan for good", async () => {
  const { bank, owner, world, holder, loan: accountId, standing } = await lent();
  await bank.liveTo("2026-02-22");

  await owner.do(rescheduleLoan, { accountId, instalments: "2", reason: "Flood" });

  // 3,000 + 30 + 30 x 7/28 is lent anew, and the late fee stays beside it.
  const view = await holder.do(viewLoan, { accountId });
  expect(asCsv(view.loan.schedule)).toEqual([
    "2026-03-22,1518.75,30.38,1549.13,1518.75",
    "2026-04-22,1518.75,30.38,1549.13,0.00",
  ]);
  expect(view.earlierSchedules[0].rows).toHaveLength(3);
  expect(view.agreements).toMatchObject([{ title: "Rescheduling agreement" }]);
  expect(await standing(accountId)).toMatchObject({ arrears: null, next: "2026-03-22 1564.58" });
  expect(await owner.do(viewArrears)).toMatchObject({
    rescheduled: { count: 1 },
    overdue: { rows: [] },
  });

  await bank.liveTo("2026-03-22");
  await payIn(owner, accountId, "1564.58");
  await bank.liveTo("2026-04-22");
  await payIn(owner, accountId, "1549.13");

  expect((await bank.page(accountId)).account).toMatchObject({
    balance: { amount: "0.00" },
    loan: { rescheduled: true },
  });
  expect(await bank.lines(accountId, "fee")).toEqual(["2026-02-21 -15.45"]);
  expect(await faultsOf(world)).toEqual([]);
});

test.for([
  ["reschedules", rescheduleLoan, { rescheduled: true }],
  ["writes off", writeOffLoan, { stage: "written-off" }],
])(
  "no manager %s alone more than they may lend, and the request outlasts its day",
  async ([, operation, mark]) => {
    const { bank, owner, loan: accountId } = await lent();
    const manager = await bank.hire("manager");
    await owner.signIn();
    await owner.do(setLimits, { managerLending: "2000" });

    const request = await requested(
      manager.do(operation, { accountId, instalments: "6", reason: "Flood" }),
    );
    await bank.liveTo("2026-01-18");
    await owner.do(decideApproval, { ...request, decision: "approve" });

    expect((await bank.page(accountId)).account.loan).toMatchObject(mark);
  },
);
