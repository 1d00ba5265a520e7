import { expect, test } from "vitest";
import { perform } from "~/access/pipeline.server";
import { closeStep } from "~/day-close/close-step.server";
import { hostCall } from "~/host/host-call";
import { faultsOf, giveFee, trialBalance } from "../support/books";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { payIn } from "../support/money";
import { rehearse, rowsOf } from "../support/sql";

/** By 31 January the savings have accrued 17 x 1.00, and the loan 1,200 x 1% x 16/31 = 6.19. */
async function bankWithAccruals() {
  const bank = await bankOn("2026-01-15");
  const accountTypeId = await bank.type({ interestRate: "3.65", posting: "quarterly" });
  const savings = [
    await bank.open({ accountTypeId, amount: "4000" }),
    await bank.open({ accountTypeId, amount: "6000" }),
  ];
  await giveFee(bank, accountTypeId, "month-end", { amount: "1" });
  return { bank, savings, loan: await bank.openOn(SHORT_LOAN, "1200") };
}

async function expectAccrued(bank) {
  expect(await trialBalance(bank, { date: "2026-01-31" })).toMatchObject({
    1250: "6.19",
    2050: "-17.00",
    4000: "-6.19",
    5000: "17.00",
  });
  expect(Object.keys(await trialBalance(bank, { date: "2026-02-01" }))).not.toContain("2050");
  expect(
    await rowsOf(bank.world, "entries", { kind: "accrual", businessDate: "2026-01-31" }),
  ).toHaveLength(2);
  expect(await faultsOf(bank.world)).toEqual([]);
}

test("a month's end books what has accrued, for each type, and reverses it on the first", async () => {
  const { bank, savings } = await bankWithAccruals();

  await bank.liveTo("2026-02-01");

  await expectAccrued(bank);
  expect(await bank.lines(savings[0])).toEqual(["2026-01-15 4000.00", "2026-01-31 -1.00"]);
});

test("it is the same when tellers have booked later interest before a late close", async () => {
  const { bank, savings, loan } = await bankWithAccruals();
  await bank.skipTo("2026-04-20");
  for (const id of [savings[0], loan]) await payIn(bank.owner, id, "5");

  await bank.liveTo("2026-04-20");

  await expectAccrued(bank);
});

test("a month-end that is cut off after each of its steps ends the same", async () => {
  const { bank } = await bankWithAccruals();
  await bank.liveTo("2026-01-31");
  await bank.skipTo("2026-02-01");

  // Each step starts with no memory of the last, and each is first killed short of its commit.
  const step = (runtime) => perform(closeStep, hostCall("test", { bankId: bank.id }), runtime);
  let steps = 0;
  do await rehearse(bank.world, step);
  while (++steps < 20 && !(await step(bank.world.runtime)).finished);

  expect(steps).toBeGreaterThan(3);
  await expectAccrued(bank);
  expect(await trialBalance(bank)).toMatchObject({ 4100: "-2.00" });
});
