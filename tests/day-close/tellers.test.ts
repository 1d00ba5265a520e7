import { expect, test, vi } from "vitest";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { moveTo, payIn } from "../support/money";
import { outcomeOf } from "../support/people";
import { query, whileLocked } from "../support/sql";

// 10,000.00 at this rate earns a dollar a day.
const DOLLAR_A_DAY = { interestRate: "3.65" };

/** Starts a call, holds it short of its posting while another server closes the day, and lets it go. */
async function overtakenByClose({ world, close }, nextDay, call) {
  const { db } = world.runtime;
  world.runtime.db = db.withPlugin({
    transformQuery: ({ node }) => node,
    // By then the call has read its bank, and with it the day that it takes to be open.
    async transformResult({ result }) {
      if (world.runtime.db !== db && result.rows.some((row) => "branchSuspended" in row)) {
        world.runtime.db = db;
        expect((await close(nextDay)).failed).toEqual([]);
      }
      return result;
    },
  });
  const outcome = await outcomeOf(call());
  expect(world.runtime.db).toBe(db);
  return outcome;
}

test("a teller posts while the close is held up, after the interest that is due", async () => {
  const bank = await bankOn("2026-01-31");
  const accountTypeId = await bank.type(DOLLAR_A_DAY);
  const open = () => bank.open({ accountTypeId, amount: "10000" });
  const [first, second] = [await open(), await open()].sort();
  await bank.skipTo("2026-02-01");
  const holder = await bank.world.db.startTransaction().execute();
  await query({ db: holder }, `select from accounts where id = '${first}' for no key update`);

  const closing = bank.close();
  try {
    await vi.waitUntil(
      async () =>
        (await query(bank.world, "select from banks where closed_through = '2026-01-30'")).length,
      { timeout: 30_000 },
    );
    await payIn(bank.owner, second, "5");
  } finally {
    await holder.rollback().execute();
  }

  expect((await closing).failed).toEqual([]);
  expect(await bank.lines(second)).toEqual([
    "2026-01-31 10000.00",
    "2026-01-31 1.00",
    "2026-02-01 5.00",
  ]);
  expect(await bank.interest(first)).toEqual(["2026-01-31 1.00"]);
});

test("a posting in flight at the month's end is turned back, and then lands on the new day", async () => {
  const bank = await bankOn("2026-01-31T23:59:59Z");
  const account = await bank.openOn(DOLLAR_A_DAY, "10000");
  const deposit = () => outcomeOf(payIn(bank.owner, account, "10000"));

  const [outcome] = await whileLocked(
    bank.world,
    "accounts",
    [account],
    [deposit, () => bank.close("2026-02-01")],
  );
  expect(outcome).toBe("day-ended");
  await deposit();

  expect(await bank.lines(account)).toEqual([
    "2026-01-31 10000.00",
    "2026-01-31 1.00",
    "2026-02-01 10000.00",
  ]);
});

test("a deposit that the close overtakes lands on the new day", async () => {
  const bank = await bankOn("2026-01-20T23:59:59Z");
  const account = await bank.openOn(DOLLAR_A_DAY, "10000");

  await overtakenByClose(bank, "2026-01-21", () => payIn(bank.owner, account, "5"));

  expect(await bank.lines(account, "deposit")).toEqual(["2026-01-21 5.00"]);
});

test.for([
  ["closing savings", (bank, { savings }) => moveTo(bank.owner, savings, "closed")],
  // 1,200 x 1% x 10/31 = 3.87
  ["paying a loan off", (bank, { loan }) => payIn(bank.owner, loan, "1203.87")],
  ["paying a loan out", (bank, { accountTypeId }) => bank.open({ accountTypeId, amount: "1200" })],
])(
  "%s is worked out for its day, so it is turned back if the close overtakes it",
  async ([, call]) => {
    const bank = await bankOn("2026-01-15");
    const accountTypeId = await bank.type(SHORT_LOAN);
    const loan = await bank.open({ accountTypeId, amount: "1200" });
    const savings = await bank.openOn(DOLLAR_A_DAY, "10000");
    await bank.liveTo("2026-01-25T23:59:59Z");

    const outcome = await overtakenByClose(bank, "2026-01-26", () =>
      call(bank, { savings, loan, accountTypeId }),
    );

    expect(outcome).toBe("day-ended");
    expect(await query(bank.world, "select from lines where business_date > '2026-01-15'")).toEqual(
      [],
    );
  },
);

test("a new rate cannot touch a day that another server has closed", async () => {
  const bank = await bankOn("2026-01-31T23:59:59Z");
  const accountTypeId = await bank.type(DOLLAR_A_DAY);
  await bank.open({ accountTypeId, amount: "10000" });
  await bank.close("2026-02-01");
  const raise = (fields) => bank.editType(accountTypeId, { interestRate: "36.5", ...fields });

  expect(await outcomeOf(raise({ effectiveOn: "2026-01-31" }))).toBe("rate-backdated");
  await raise({ effectiveOn: undefined });

  const changes = await query(
    bank.world,
    "select effective_on from rate_changes where rate = 36.5",
  );
  expect(changes).toEqual([{ effectiveOn: "2026-02-01" }]);
});
