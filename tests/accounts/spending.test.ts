import { randomUUID } from "node:crypto";
import { beforeEach, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { placeHold, releaseHold } from "~/accounts/spending/holds.server";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { viewSpending } from "~/accounts/spending/view-spending.server";
import { setLimits } from "~/controls/approvals/set-limits.server";
import { openBank } from "../support/banks";
import { figuresOf, trialBalance } from "../support/books";
import { fateOf } from "../support/insiders";
import { withCalendar } from "../support/interest";
import { balancesOf, moveTo, payOut, refusalOf, send } from "../support/money";
import { outcomeOf } from "../support/people";
import { queryAs, whileLocked } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, accountId, accountTypeId;
beforeEach(async () => {
  bank = withCalendar(world, await openBank(world));
  owner = bank.owner;
  accountTypeId = await bank.type({ interestRate: "0", overdraftRate: "10", minimumBalance: "10" });
  accountId = await bank.open({ accountTypeId });
});

const hold = (amount, fields) =>
  owner.do(placeHold, { accountId, amount, reason: "Court order", ...fields });

test("available is the balance and the overdraft, less holds and the minimum, to the cent", async () => {
  await owner.do(grantOverdraft, { accountId, limit: "200" });
  const held = await hold("40");
  expect(await figuresOf(bank, accountId)).toEqual(["100.00", "250.00"]);
  expect((await owner.do(listAccounts)).accounts.rows[0].available.amount).toBe("250.00");

  expect((await refusalOf(world, () => payOut(owner, accountId, "250.01"))).message).toContain(
    "What is available is $250.00",
  );
  await payOut(owner, accountId, "250");
  expect(await trialBalance(bank)).toEqual({ 1000: "-150.00", 1200: "150.00" });

  await owner.do(releaseHold, held);
  expect(await figuresOf(bank, accountId)).toEqual(["-150.00", "40.00"]);
});

test("a hold may exceed the balance and bars closing, and its reason is for staff only", async () => {
  const customer = await bank.customer();
  accountId = customer.accountId;
  const held = await hold("5000");

  expect(await outcomeOf(send(customer.holder, accountId, await bank.open(), "0.01"))).toBe(
    "not-enough-money",
  );
  expect(await outcomeOf(moveTo(owner, accountId, "closed"))).toBe("has-holds");
  expect((await customer.holder.do(viewSpending, { accountId })).holds).toMatchObject([
    { id: held.holdId, reason: null },
  ]);
});

test("the minimum balance leaves on closing", async () => {
  await moveTo(owner, accountId, "closed");

  expect(await balancesOf(world, accountId)).toEqual([0n]);
});

test.for([true, false])(
  "a hold that races a withdrawal counts if it came first: %s",
  async (holdFirst) => {
    const calls = [() => outcomeOf(hold("50")), () => outcomeOf(payOut(owner, accountId, "90"))];

    await whileLocked(world, "accounts", [accountId], holdFirst ? calls : calls.reverse());

    expect(await figuresOf(bank, accountId)).toEqual(
      holdFirst ? ["100.00", "40.00"] : ["10.00", "-50.00"],
    );
  },
);

test("the database itself refuses what is not available, line by line within a set", async () => {
  await hold("50");
  const postSet = (...amounts) => {
    const entries = amounts.map((_, n) => ({
      id: randomUUID(),
      reference: `SET-${n}`,
      kind: "withdrawal",
      currency: "USD",
      businessDate: "2026-03-10",
      postedAt: world.now,
    }));
    const lines = amounts.flatMap((amountMinor, entry) => [
      { entry, book: "customer", accountId, amountMinor },
      { entry, book: "cash", branchId: bank.mainBranch, amountMinor: -amountMinor },
    ]);
    return queryAs(
      world,
      { role: "bank", id: bank.id },
      `select from post_entries('${JSON.stringify(entries)}', '${JSON.stringify(lines)}')`,
    );
  };

  expect(await postSet(-3000, 500, -1500)).toHaveLength(1);
  await expect(postSet(-3000, -1500, 500)).rejects.toThrow("more than is available");
});

test("an overdraft needs a type with a rate, and counts as lending", async () => {
  const manager = await bank.hire("manager");
  await owner.do(setLimits, { managerLending: "500" });
  const grant = (id, limit) => fateOf(manager.do(grantOverdraft, { accountId: id, limit }));

  expect([
    await grant(await bank.open(), "1"),
    await grant(accountId, "500"),
    await grant(accountId, "500.01"),
    await grant(accountId, "0"),
  ]).toEqual(["no-overdraft-rate", "done", "waits", "done"]);
});
