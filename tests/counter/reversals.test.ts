import { beforeAll, expect, test } from "vitest";
import { viewReceipt } from "~/counter/view-receipt.server";
import { openBank } from "../support/banks";
import { balancesOf, payIn, payOut, refusalOf, reverse, send } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, manager;
beforeAll(async () => {
  bank = await openBank(world);
  manager = await bank.hire("manager");
});

test("a reversal is a new entry, linked to the one that it undoes", async () => {
  const accountId = await bank.open();
  const receipt = await payOut(manager, accountId, "30");

  const { entryId } = await reverse(manager, receipt);

  expect(await rowsOf(world, "entries", { reversesId: receipt.entryId })).toMatchObject([
    { id: entryId },
  ]);
  expect(await rowsOf(world, "lines", { accountId })).toHaveLength(3);
  expect(await balancesOf(world, accountId)).toEqual([10_000n]);
  expect((await manager.do(viewReceipt, receipt)).line.reversed).toBe(true);
});

test("a reversal cannot itself be reversed", async () => {
  const reversal = await reverse(manager, await payIn(manager, await bank.open(), "1"));

  expect(await outcomeOf(reverse(manager, reversal))).toBe("is-reversal");
});

test("a deposit that has been spent cannot be reversed", async () => {
  const id = await bank.open({ amount: "0" });
  const receipt = await payIn(manager, id, "10");
  await payOut(manager, id, "0.01");

  expect((await refusalOf(world, () => reverse(manager, receipt))).code).toBe("not-enough-money");
});

test("a repayment can be reversed, though nothing else leaves a loan", async () => {
  const id = await bank.open({ accountTypeId: bank.loan });

  await reverse(manager, await payIn(manager, id, "40"));

  expect(await balancesOf(world, id)).toEqual([-10_000n]);
});

test("reversing a transfer needs the permit on both accounts", async () => {
  const [here, there] = [await bank.open(), await bank.open({ branchId: bank.otherBranch })];
  const receipt = await send(manager, here, there, "10");

  expect(await outcomeOf(reverse(manager, receipt))).toBe("not-permitted");
  await reverse(bank.owner, receipt);

  expect(await balancesOf(world, here, there)).toEqual([10_000n, 10_000n]);
});

test("the holder is told that money left, and only staff see the reason", async () => {
  const { holder, accountId } = await bank.customer();
  const { entryId } = await reverse(manager, await payIn(manager, accountId, "10"));

  const [mail] = await holder.mail(/\$10\.00 has left/);
  const seenBy = async (person) =>
    JSON.stringify(await person.do(viewReceipt, { accountId, entryId }));

  expect(await seenBy(manager)).toContain("Keyed in error");
  expect(mail.text + (await seenBy(holder))).not.toContain("Keyed in error");
});
