import fc from "fast-check";
import { expect, test } from "vitest";
import { setCollection } from "~/lending/repaying/arrange.server";
import { setLendingSettings } from "~/lending/settings.server";
import { addDays } from "~/values/calendar";
import { accountRow } from "../support/banks";
import { faultsOf, giveFee, trialBalance } from "../support/books";
import { bankOn } from "../support/interest";
import { LATE_FEE, standingOf } from "../support/lending";
import { payIn } from "../support/money";

const START = "2027-11-30";
const END = "2028-06-02";
const MOST_ROWS = { weekly: 8, fortnightly: 6, monthly: 4, quarterly: 2 };

/** Every method at every frequency, with seeded terms. They run over a year's end and a 29 February. */
const LOANS = ["annuity", "equal-principal", "flat", "interest-only"].flatMap((method, row) =>
  Object.entries(MOST_ROWS).map(([frequency, most], column) => {
    const terms = fc.record({
      cents: fc.integer({ min: 10_000, max: 9_999_999 }),
      rate: fc.integer({ min: 1, max: 600_000 }).map((parts) => (parts / 10_000).toFixed(4)),
      instalments: fc.integer({ min: 2, max: most }),
      grace: fc.nat(1),
      firstDue: fc.option(
        fc.integer({ min: 1, max: 45 }).map((days) => addDays(START, days)),
        { nil: undefined, freq: 2 },
      ),
      dayCount: fc.constantFrom("30/360", "ACT/365", "ACT/ACT"),
    });
    return {
      method,
      frequency,
      ...fc.sample(terms, { seed: 4 * row + column, numRuns: 9 }).at(-1),
    };
  }),
);

async function lendAll(bank) {
  const loans = [];
  for (const { cents, rate, instalments, grace, firstDue, ...type } of LOANS) {
    const accountTypeId = await bank.type({
      kind: "loan",
      interestRate: rate,
      closesWhenPaid: "on",
      ...type,
    });
    await giveFee(bank, accountTypeId, "late-instalment", LATE_FEE["late-instalment"]);
    const id = await bank.open({
      accountTypeId,
      amount: (cents / 100).toFixed(2),
      instalments,
      grace,
      firstDue,
    });
    loans.push({ id, cents, schedule: (await bank.page(id)).loan.schedule });
  }
  return loans;
}

test("paying each instalment on its day, through real day closes, is charged the schedule and ends at zero", async () => {
  const bank = await bankOn(START);
  const loans = await lendAll(bank);
  const payments = loans.flatMap(({ id, schedule }) => schedule.map((row) => ({ ...row, id })));

  for (const { id, dueOn, total } of payments.sort((one, other) =>
    one.dueOn.localeCompare(other.dueOn),
  )) {
    await bank.liveTo(dueOn);
    if (Number(total.amount) > 0) await payIn(bank.owner, id, total.amount);
  }
  await bank.liveTo(END);

  for (const { id, schedule } of loans) {
    const charged = schedule.filter(({ interest }) => Number(interest.amount) > 0);
    expect(await bank.interest(id)).toEqual(
      charged.map(({ dueOn, interest }) => `${dueOn} -${interest.amount}`),
    );
    expect(await accountRow(bank.world, id)).toMatchObject({ balanceMinor: 0n, status: "closed" });
  }
  expect(await faultsOf(bank.world)).toEqual([]);
}, 120_000);

test("a late close gives the same books as a punctual one", async () => {
  async function booksAfter(days) {
    const bank = await bankOn(START);
    await bank.owner.do(setLendingSettings, {
      apr: "us",
      days1: "1",
      percent1: "5",
      days2: "31",
      percent2: "40",
    });
    const loans = await lendAll(bank);
    const accountTypeId = await bank.type({ interestRate: "7" });
    const accounts = [];
    // Some can pay it all, some run dry on the way, and some are never collected.
    for (const [index, { id, cents }] of loans.entries()) {
      const amount = ((cents * [2, 0.6, 0][index % 3]) / 100).toFixed(2);
      const fromAccountId = await bank.open({
        accountTypeId,
        amount,
        customerId: (await accountRow(bank.world, id)).customerId,
      });
      if (index % 3 < 2) await bank.owner.do(setCollection, { accountId: id, fromAccountId });
      accounts.push(id, fromAccountId);
    }
    for (const day of days) await bank.liveTo(day);

    const books = [
      await faultsOf(bank.world),
      await trialBalance(bank, { date: "2028-01-31" }),
      await trialBalance(bank),
    ];
    for (const id of accounts) books.push(await bank.lines(id));
    for (const { id } of loans) books.push(await standingOf(bank, id));
    return books;
  }
  const everyDay = Array.from({ length: 95 }, (_, index) => addDays(START, index + 1));

  const [punctual, late] = await Promise.all([
    booksAfter(everyDay),
    booksAfter(everyDay.slice(-1)),
  ]);

  expect(late).toEqual(punctual);
  expect(punctual[0]).toEqual([]);
  expect(Object.keys(punctual[2])).toEqual(expect.arrayContaining(["1290", "4100", "5000"]));
}, 120_000);
