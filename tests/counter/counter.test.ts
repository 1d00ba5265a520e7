import { beforeAll, expect, test } from "vitest";
import { viewAccount } from "~/accounts/view-account.server";
import { deposit } from "~/counter/deposit.server";
import { viewReceipt } from "~/counter/view-receipt.server";
import { withdraw } from "~/counter/withdraw.server";
import { openBank } from "../support/banks";
import {
  balancesOf,
  moveTo,
  payIn,
  payOut,
  refusalOf,
  travelTo,
  UNCONFIRMED,
} from "../support/money";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner;
beforeAll(async () => {
  bank = await openBank(world);
  ({ owner } = bank);
});

test("a receipt shows the amount, the balance afterwards and who served", async () => {
  const id = await bank.open();
  const receipt = await payOut(owner, id, "0.01", "Stamp");
  await payIn(owner, id, "50");

  expect(await owner.do(viewReceipt, receipt)).toMatchObject({
    line: { amount: { amount: "-0.01" }, balance: { amount: "99.99" }, remarks: "Stamp" },
    postedBy: "Test Owner",
  });
});

test("a receipt cannot be reached through another account", async () => {
  const { entryId } = await payIn(owner, await bank.open(), "1");

  expect((await owner.refused(viewReceipt, { accountId: await bank.open(), entryId })).status).toBe(
    404,
  );
});

test("a deposit is reviewed before anything is posted", async () => {
  const input = { accountId: await bank.open(), amount: "1,234.5" };

  const { review } = await refusalOf(world, () => owner.do(deposit, input, UNCONFIRMED));

  expect(review.figure).toEqual(["Cash to take in", "$1,234.50"]);
});

test("a cent too much is refused with the balance, and the whole balance is paid", async () => {
  const id = await bank.open();

  const { fields } = await refusalOf(world, () => payOut(owner, id, "100.01"));
  await payOut(owner, id, "100");

  expect(fields.amount).toMatch(/not enough money.*\$100\.00/);
  expect(await balancesOf(world, id)).toEqual([0n]);
});

test("a loan takes no more than is owed, and pays nothing out", async () => {
  const id = await bank.open({ accountTypeId: bank.loan });
  await payIn(owner, id, "40");

  expect((await refusalOf(world, () => payIn(owner, id, "60.01"))).message).toMatch(
    /more than is owed.*\$60\.00/,
  );
  expect((await refusalOf(world, () => payOut(owner, id, "1"))).message).toMatch(/out of a loan/);
  expect(await balancesOf(world, id)).toEqual([-6000n]);
});

test("a balance is exact up to the last cent below 10^15, and goes no further", async () => {
  const id = await bank.open({ amount: "9,999,999,999,999.98" });

  await payIn(owner, id, "0.01");

  expect(await outcomeOf(payIn(owner, id, "0.01"))).toBe("balance-too-large");
  expect(await balancesOf(world, id)).toEqual([10n ** 15n - 1n]);
});

test("the holder is mailed whenever cash leaves, on closing too, and not when it comes in", async () => {
  const holder = world.person();
  const id = await bank.open({ email: holder.email });

  await payIn(owner, id, "5");
  await payOut(owner, id, "30");
  await moveTo(owner, id, "closed");

  const mails = await holder.mail(/has left your account/);
  expect(mails.map(({ subject }) => subject.split(" ")[0]).sort()).toEqual(["$30.00", "$75.00"]);
});

test("a key is not spent by a refusal, and is not good for other input", async () => {
  const accountId = await bank.open();
  const pay = (amount) =>
    outcomeOf(owner.do(withdraw, { accountId, amount }, { idempotencyKey: "key" }));

  const outcomes = [await pay("500"), await pay("60"), await pay("60"), await pay("10")];

  expect(outcomes).toEqual(["not-enough-money", "done", "done", "idempotency-key-reused"]);
  expect(await balancesOf(world, accountId)).toEqual([4000n]);
});

test("history runs newest first with a running balance, and filters by date and by text", async () => {
  const accountId = await bank.open();
  await travelTo(world, "2026-03-11T10:00Z");
  await payIn(owner, accountId, "20", "Café takings");
  await travelTo(world, "2026-03-12T10:00Z");
  await payOut(owner, accountId, "5");
  const balances = async (filter) =>
    (await owner.do(viewAccount, { accountId, ...filter })).history.rows.map(
      ({ balance }) => balance.amount,
    );

  expect(await balances()).toEqual(["115.00", "120.00", "100.00"]);
  expect(await balances({ from: "2026-03-11", to: "2026-03-11" })).toEqual(["120.00"]);
  expect(await balances({ q: "CAFE" })).toEqual(["120.00"]);
  expect((await owner.do(viewAccount, { accountId })).series).toMatchObject([
    { date: "2026-03-10", balance: { amount: "100.00" } },
    { date: "2026-03-11", balance: { amount: "120.00" } },
    { date: "2026-03-12", balance: { amount: "115.00" } },
  ]);
});
