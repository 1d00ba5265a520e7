import fc from "fast-check";
import { expect, test } from "vitest";
import { setDormancy, viewDayClose } from "~/day-close/day-close-settings.server";
import { checkBooks } from "~/ledger/check-books.server";
import { addDays } from "~/values/calendar";
import { accountRow, openBank } from "../support/banks";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { moveTo, payIn } from "../support/money";
import { setColumns } from "../support/sql";

// 10,000.00 at this rate earns a dollar a day.
const DOLLAR_A_DAY = { interestRate: "3.65" };

test("closing 400 days in one go equals closing them one by one", async () => {
  const start = "2023-12-20";
  const anyAccount = fc.record({
    kind: fc.constantFrom("investment", "investment", "loan"),
    interestRate: fc.integer({ min: 1, max: 250_000 }).map((parts) => (parts / 10_000).toFixed(4)),
    compounding: fc.constantFrom("daily", "at-posting"),
    posting: fc.constantFrom("monthly", "quarterly", "yearly"),
    dayCount: fc.constantFrom("30/360", "ACT/365", "ACT/ACT"),
    termMonths: fc.option(fc.integer({ min: 1, max: 15 }), { nil: undefined, freq: 2 }),
    amount: fc.integer({ min: 1000, max: 5_000_000 }).map(String),
    rateChangesAfter: fc.nat(400),
  });
  const accounts = fc.sample(anyAccount, { seed: 20_260_310, numRuns: 12, unbiased: true });

  async function booksAfter(closeOnDays) {
    const bank = await bankOn(start);
    await bank.owner.do(setDormancy, { days: 200 });
    const ids = [];
    for (const { amount, rateChangesAfter, ...terms } of accounts) {
      const accountTypeId = await bank.type(terms);
      ids.push(await bank.open({ accountTypeId, amount }));
      await bank.editType(accountTypeId, {
        interestRate: "7.5",
        effectiveOn: addDays(start, rateChangesAfter),
      });
    }
    for (const day of closeOnDays) await bank.close(addDays(start, day));

    expect((await checkBooks(bank.world.db)).faults).toEqual([]);
    return Promise.all(
      ids.map(async (id) => {
        const { status, maturityNoticed, interestFrom } = await accountRow(bank.world, id);
        return { status, maturityNoticed, interestFrom, interest: await bank.interest(id) };
      }),
    );
  }

  const oneByOne = await booksAfter(Array.from({ length: 400 }, (_, index) => index + 1));

  expect(await booksAfter([400])).toEqual(oneByOne);
  expect(oneByOne.filter(({ interest }) => interest.length === 0)).toEqual([]);
});

test.for([
  // The clocks go forward on Sunday 31 March 2024, a day of 23 hours.
  [
    "Europe/London",
    "2024-03-30",
    "2024-03-31T22:59:59Z",
    "2024-03-31T23:00:00Z",
    "2024-03-31 2.00",
  ],
  // They go back on Sunday 31 October 2027, a day of 25 hours.
  [
    "Europe/Berlin",
    "2027-10-30",
    "2027-10-31T22:59:59Z",
    "2027-10-31T23:00:00Z",
    "2027-10-31 2.00",
  ],
])(
  "a daylight-saving day in %s earns one day, and ends at the bank's own midnight",
  async ([timeZone, opened, before, midnight, posted]) => {
    const bank = await bankOn(opened, { timeZone });
    const account = await bank.openOn(DOLLAR_A_DAY, "10000");

    await bank.liveTo(before);
    expect(await bank.interest(account)).toEqual([]);
    await bank.liveTo(midnight);
    expect(await bank.interest(account)).toEqual([posted]);
  },
);

test("each bank's year ends in its own time zone", async () => {
  const tokyo = await bankOn("2025-12-31T06:00:00Z", { timeZone: "Asia/Tokyo" });
  const lima = await openBank(tokyo.world, { timeZone: "America/Lima" });

  await tokyo.liveTo("2025-12-31T15:00:00Z");

  expect(await tokyo.owner.do(viewDayClose)).toMatchObject({
    closedThrough: "2025-12-31",
    closeRanAt: tokyo.world.now,
  });
  expect(await lima.owner.do(viewDayClose)).toMatchObject({ closedThrough: "2025-12-30" });
});

test("interest runs on a frozen account, in a suspended branch of a suspended bank", async () => {
  const bank = await bankOn("2026-01-30");
  const account = await bank.openOn(DOLLAR_A_DAY, "10000");
  await moveTo(bank.owner, account, "frozen");
  await setColumns(bank.world, "branches", bank.mainBranch, { suspendedAt: bank.world.now });
  await setColumns(bank.world, "banks", bank.id, { suspendedAt: bank.world.now });

  await bank.liveTo("2026-02-01");

  expect(await bank.interest(account)).toEqual(["2026-01-31 2.00"]);
});

test("only active savings turn dormant, after the owner's period, and interest is no activity", async () => {
  const bank = await bankOn("2026-01-15");
  await bank.owner.do(setDormancy, { days: "30" });
  const holder = bank.world.person();
  const idle = await bank.openOn(DOLLAR_A_DAY, "10000", { email: holder.email });
  const [used, frozen] = [await bank.open(), await bank.open()];
  const loan = await bank.openOn(SHORT_LOAN, "1200");
  const fixed = await bank.openOn({ ...DOLLAR_A_DAY, termMonths: 6 }, "100");
  await moveTo(bank.owner, frozen, "frozen");
  const statusesOf = (...ids) =>
    Promise.all(ids.map(async (id) => (await accountRow(bank.world, id)).status));

  await bank.liveTo("2026-02-14");
  await payIn(bank.owner, used, "1");
  expect(await statusesOf(idle)).toEqual(["active"]);

  await bank.liveTo("2026-02-15");
  expect(await statusesOf(idle, used, frozen, loan, fixed)).toEqual([
    "dormant",
    "active",
    "frozen",
    "active",
    "active",
  ]);
  expect((await bank.page(idle)).statusHistory).toMatchObject([
    { toStatus: "dormant", changedBy: null },
  ]);
  expect((await holder.mail()).filter(({ text }) => /dormant/i.test(text))).toHaveLength(1);

  await moveTo(bank.owner, idle, "active");
  await bank.liveTo("2026-02-17");
  expect(await statusesOf(idle)).toEqual(["active"]);
});
