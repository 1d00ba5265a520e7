import fc from "fast-check";
import { expect, test } from "vitest";
import { reverseEntry } from "~/counter/reverse-entry.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { payOut } from "~/lending/offers/pay-out.server";
import { viewArrears } from "~/reports/view-arrears.server";
import { addDays } from "~/values/calendar";
import { faultsOf, figuresOf, giveFee, trialBalance } from "../support/books";
import { SHORT_LOAN } from "../support/interest";
import { entriesOn, LATE_FEE, lender } from "../support/lending";
import { balancesOf, payIn, refusalOf, reverse, UNCONFIRMED } from "../support/money";

test.for(["2026-01-25", "2026-02-25"])(
  "a payout that is reversed on %s owes nothing, then or later",
  async (day) => {
    const { bank, owner, world, lend, standing } = await lender({ fees: LATE_FEE, saved: "0" });
    const loan = await lend("10000");
    await bank.liveTo(day);

    await reverse(owner, (await entriesOn(world, loan, "opening"))[0]);
    await bank.liveTo("2026-04-01");

    expect(await trialBalance(bank)).toEqual({});
    expect(await standing(loan)).toBeNull();
    expect((await owner.do(viewArrears)).all.count).toBe(0);
    expect(await faultsOf(world)).toEqual([]);
  },
);

test("a reversed payout gives back its fee, frees its security, and cannot be paid again", async () => {
  const { bank, owner, world, savings, agree, secure } = await lender({
    fees: { payout: { amount: "25" } },
  });
  const accountId = await agree();
  await secure(accountId, savings, "500");
  const payout = await owner.do(payOut, { accountId, toAccountId: savings });
  const repayment = await payIn(owner, accountId, "1");
  expect((await refusalOf(world, () => reverse(owner, payout))).code).toBe("loan-in-use");
  await reverse(owner, repayment);

  await reverse(owner, payout);

  expect(await figuresOf(bank, savings)).toEqual(["500.00", "500.00"]);
  expect(await trialBalance(bank)).toEqual({ 1000: "500.00", 2000: "-500.00" });
  expect((await owner.refused(payOut, { accountId })).code).toBe("not-running");
});

test("the review of a reversed repayment shows the interest and the late fee that follow", async () => {
  const { bank, owner, lend } = await lender({ fees: LATE_FEE });
  const loan = await lend();
  await bank.liveTo("2026-02-15");
  const { entryId } = await payIn(owner, loan, "408.03");
  await bank.liveTo("2026-03-16");

  const { review } = await owner.refused(reverseEntry, { entryId, reason: "Slip" }, UNCONFIRMED);

  // 1.5% of 408.03, and 12.00 in place of 8.04.
  expect(review.facts).toEqual(
    expect.arrayContaining([
      ["Fee on late-instalment", "-$6.12"],
      ["Interest corrected", "-$3.96"],
    ]),
  );
});

test("a repayment from before a rescheduling is owed again with the next instalment", async () => {
  const { bank, owner, world, lend, standing } = await lender();
  const accountId = await lend();
  const repayment = await payIn(owner, accountId, "200");
  await bank.liveTo("2026-02-15");
  await owner.do(rescheduleLoan, { accountId, instalments: "2", reason: "Flood" });

  await reverse(owner, repayment);

  // 1,010.00 was rescheduled, at 512.59 a month. 200.00 comes back, with its month's 2.00.
  expect(await standing(accountId)).toMatchObject({
    principal: "1212.00",
    next: "2026-03-15 714.59",
  });
  expect(await faultsOf(world)).toEqual([]);
});

test("a loan with a reversed repayment goes on as its twin without one does", async () => {
  const { bank, owner, world, standing } = await lender();
  const day = fc.integer({ min: 0, max: 70 });
  const stories = fc.sample(
    fc.record({
      method: fc.constantFrom("annuity", "equal-principal", "flat", "interest-only"),
      frequency: fc.constantFrom("weekly", "fortnightly", "monthly"),
      dayCount: fc.constantFrom("30/360", "ACT/365"),
      payments: fc.array(fc.tuple(day, fc.integer({ min: 1, max: 300 })), { maxLength: 3 }),
      slip: fc.tuple(day, fc.oneof(fc.integer({ min: 1, max: 250 }), fc.constant("payoff"))),
      noticedAfter: fc.integer({ min: 0, max: 30 }),
    }),
    { seed: 20_260_115, numRuns: 14 },
  );
  const deeds = [];
  const twins = [];
  for (const {
    payments,
    slip: [slipDay, slipAmount],
    noticedAfter,
    ...terms
  } of stories) {
    const accountTypeId = await bank.type({ ...SHORT_LOAN, ...terms, interestRate: "36" });
    await giveFee(bank, accountTypeId, "late-instalment", LATE_FEE["late-instalment"]);
    const pair = [
      await bank.open({ accountTypeId, amount: "1200" }),
      await bank.open({ accountTypeId, amount: "1200" }),
    ];
    twins.push(pair);
    // A loan that is paid off takes nothing more until that has been reversed.
    const isPaidOff = (on) =>
      slipAmount === "payoff" && on > slipDay && on <= slipDay + noticedAfter;
    for (const [on, amount] of payments.filter(([on]) => !isPaidOff(on)))
      for (const loan of pair) deeds.push([on, () => payIn(owner, loan, String(amount))]);
    let slipped;
    deeds.push([
      slipDay,
      async () => {
        const amount =
          slipAmount === "payoff" ? (await standing(pair[0])).payoff : String(slipAmount);
        slipped = await payIn(owner, pair[0], amount);
      },
    ]);
    deeds.push([slipDay + noticedAfter, () => reverse(owner, slipped)]);
  }

  for (const [on, deed] of deeds.sort(([one], [other]) => one - other)) {
    await bank.liveTo(addDays("2026-01-15", on));
    await deed();
  }
  await bank.liveTo("2026-05-20");

  for (const [slipped, plain] of twins) {
    expect(await standing(slipped)).toEqual(await standing(plain));
    expect(await balancesOf(world, slipped)).toEqual(await balancesOf(world, plain));
  }
  expect(await faultsOf(world)).toEqual([]);
}, 120_000);
