/** Every call here takes a connection of its own from the pool, so the races are real. */
import { afterAll, beforeAll, expect, test } from "vitest";
import { deposit } from "~/counter/deposit.server";
import { checkBooks } from "~/ledger/check-books.server";
import { openBank } from "../support/banks";
import { balancesOf, moveTo, partner, payIn, payOut, reverse, send } from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";
import { rowsOf, whileLocked } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, other, owner;
beforeAll(async () => {
  [bank, other] = [await openBank(world), await openBank(world)];
  ({ owner } = bank);
  await partner(bank, other);
});
afterAll(async () => expect((await checkBooks(world.db)).faults).toEqual([]));

const times = (count, make) => Array.from({ length: count }, make);
const all = (count, outcome) => Array(count).fill(outcome);

test("of 50 withdrawals racing for a balance that covers 10, exactly 10 are paid", async () => {
  const id = await bank.open({ amount: "100" });

  const outcomes = await outcomesOf(times(50, () => payOut(owner, id, "10")));

  expect(outcomes).toEqual([...all(10, "done"), ...all(40, "not-enough-money")]);
  expect(await balancesOf(world, id)).toEqual([0n]);
});

test.for([
  ["within a bank", () => bank],
  ["between banks", () => other],
])("opposing transfers %s never deadlock", async ([, payeesBank]) => {
  const far = payeesBank();
  const [a, b, c, d] = [await bank.open(), await far.open(), await bank.open(), await far.open()];

  const outcomes = await outcomesOf(
    times(8, () => [
      send(owner, a, b, "3"),
      send(far.owner, b, a, "1"),
      send(far.owner, d, c, "2"),
      send(owner, c, d, "1"),
    ]).flat(),
  );

  expect(outcomes).toEqual(all(32, "done"));
  expect(await balancesOf(world, a, b, c, d)).toEqual([8400n, 11_600n, 10_800n, 9200n]);
});

test("transfers from different accounts cannot share the last of a partner's limit", async () => {
  const lender = await openBank(world);
  await partner(bank, lender, "20");
  const pairs = await Promise.all(times(6, async () => [await bank.open(), await lender.open()]));

  const outcomes = await outcomesOf(pairs.map(([from, to]) => send(owner, from, to, "10")));

  expect(outcomes).toEqual([...all(2, "done"), ...all(4, "partner-limit")]);
});

test("the same form sent 20 times at once posts once, and each gets its receipt", async () => {
  const accountId = await bank.open({ amount: "0" });

  const receipts = await Promise.all(
    times(20, () => owner.do(deposit, { accountId, amount: "7" }, { idempotencyKey: "one-form" })),
  );

  expect(receipts).toEqual(all(20, receipts[0]));
  expect(await rowsOf(world, "lines", { accountId })).toMatchObject([{ amountMinor: 700n }]);
});

test("a withdrawal that was already under way is stopped by a freeze that gets there first", async () => {
  const id = await bank.open();

  const outcomes = await whileLocked(
    world,
    "accounts",
    [id],
    [() => outcomeOf(moveTo(owner, id, "frozen")), () => outcomeOf(payOut(owner, id, "1"))],
  );

  expect(outcomes).toEqual(["done", "suspended"]);
  expect(await balancesOf(world, id)).toEqual([10_000n]);
});

test("once a freeze is confirmed amid withdrawals, nothing more leaves", async () => {
  const id = await bank.open();
  const withdrawals = () => times(8, () => outcomeOf(payOut(owner, id, "1")));

  const before = withdrawals();
  const confirmed = moveTo(owner, id, "frozen").then(() => balancesOf(world, id));
  const outcomes = await Promise.all([...before, ...withdrawals()]);

  const paid = outcomes.filter((outcome) => outcome === "done").length;
  expect(await confirmed).toEqual([BigInt(10_000 - 100 * paid)]);
  expect(await balancesOf(world, id)).toEqual(await confirmed);
});

test("two reversals of one entry post one", async () => {
  const id = await bank.open();
  const receipt = await payIn(owner, id, "25");
  const reversal = () => outcomeOf(reverse(owner, receipt));

  const outcomes = await whileLocked(world, "accounts", [id], [reversal, reversal]);

  expect(outcomes).toEqual(["done", "already-reversed"]);
  expect(await balancesOf(world, id)).toEqual([10_000n]);
});
