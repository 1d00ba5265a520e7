import { beforeEach, expect, test } from "vitest";
import { openAccount } from "~/accounts/opening/open-account.server";
import { closeTill, signTill } from "~/counter/tills/close-till.server";
import { moveTillCash, openTill, setTills } from "~/counter/tills/use-till.server";
import { listTills, viewTill } from "~/counter/tills/view-tills.server";
import { viewCashBook } from "~/reports/view-cash-book.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { viewTillDifferences } from "~/reports/view-tax-and-tills.server";
import { faultsOf, payCheque, trialBalance } from "../support/books";
import { staffedBank } from "../support/insiders";
import { newKey } from "../support/keys";
import { moveTo, payIn, payOut, refusalOf, reverse, send, UNCONFIRMED } from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";
import { whileLocked } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller, manager, accountId, branchId, tillId;
beforeEach(async () => {
  bank = await staffedBank(world);
  ({ teller, manager, mainBranch: branchId } = bank);
  accountId = await bank.open({ amount: "5000" });
  await bank.owner.do(setTills, { branchId, on: "on" });
  ({ tillId } = await teller.do(openTill, { branchId, amount: "500" }));
});

test("cash goes through the teller's own till, which is counted blind and signed by somebody else", async () => {
  await payIn(teller, accountId, "120.25");
  await payOut(teller, accountId, "40");
  await teller.do(moveTillCash, { tillId, direction: "top-up", amount: "100" });
  await teller.do(moveTillCash, { tillId, direction: "return", amount: "50" });
  expect(await trialBalance(bank)).toMatchObject({ 1000: "4450.00", 1010: "630.25" });

  // Six hundreds, a twenty, a five and a quarter.
  const count = { tillId, count1: "6", count3: "1", count5: "1", count9: "1" };
  const seen = [
    await teller.do(viewTill, { tillId }),
    await teller.do(listTills),
    await teller.refused(closeTill, count, UNCONFIRMED),
  ];
  expect(JSON.stringify(seen)).not.toMatch(/630\.?25/);
  await teller.do(closeTill, count);

  expect(await trialBalance(bank)).toEqual({ 1000: "5075.25", 2000: "-5080.25", 5200: "5.00" });
  expect((await manager.do(viewDashboard)).waiting).toContainEqual(
    expect.objectContaining({ label: "Till differences to sign" }),
  );
  await manager.do(signTill, { tillId, note: "Gave too much change" });
  expect((await manager.do(viewTillDifferences)).tills.rows).toMatchObject([
    { difference: { amount: "-5.00" }, signer: "Test manager" },
  ]);
  expect(await manager.do(viewCashBook)).toMatchObject({
    received: { amount: "5120.25" },
    paid: { amount: "45.00" },
    closing: { amount: "5075.25" },
  });
  expect(await faultsOf(world)).toEqual([]);
});

test("without an open till no cash is handled, by any door, and cheques and keys go on", async () => {
  for (const handle of [
    () => payIn(manager, accountId, "1"),
    () => payOut(manager, accountId, "1"),
    () => moveTo(manager, accountId, "closed"),
    () => manager.do(openAccount, bank.opening()),
  ])
    expect((await refusalOf(world, handle)).message).toContain(
      "Your till at Harbour Street is closed",
    );

  await payCheque(manager, accountId, "7");
  expect((await (await newKey(bank.owner)).deposit(accountId)).status).toBe(201);
  await teller.do(closeTill, { tillId, count1: "5" });
  expect(
    await outcomeOf(teller.do(moveTillCash, { tillId, direction: "top-up", amount: "1" })),
  ).toBe("till-closed");
});

test("of two payouts that race for one till, one is paid", async () => {
  await payIn(teller, accountId, "1");
  const other = (await teller.do(openAccount, bank.opening({ amount: "0" }))).accountId;
  await send(teller, accountId, other, "400");

  const outcomes = await whileLocked(
    world,
    "tills",
    [tillId],
    [accountId, other].map((id) => () => outcomeOf(payOut(teller, id, "400"))),
  );

  expect(outcomes.sort()).toEqual(["done", "till-short"]);
  expect(await trialBalance(bank)).toMatchObject({ 1010: "101.00" });
});

test("a slip is reversed through its till while that is open, and through the vault afterwards", async () => {
  const [first, second] = [
    await payIn(teller, accountId, "10"),
    await payIn(teller, accountId, "20"),
  ];
  await reverse(manager, first);
  expect(await trialBalance(bank)).toMatchObject({ 1000: "4500.00", 1010: "520.00" });

  await teller.do(closeTill, { tillId, other: "520" });
  await reverse(manager, second);
  expect(await trialBalance(bank)).toEqual({ 1000: "5000.00", 2000: "-5000.00" });
});

test("a colleague's till is theirs, and whoever counts one does not sign it", async () => {
  const colleague = await bank.hire("staff");
  expect(
    await outcomesOf([colleague.do(viewTill, { tillId }), colleague.do(closeTill, { tillId })]),
  ).toEqual(["not-own-till", "not-own-till"]);
  expect((await colleague.do(listTills)).tills.rows).toEqual([]);
  expect(await outcomeOf(teller.do(openTill, { branchId, amount: "1" }))).toBe("till-open");
  expect(await outcomeOf(bank.owner.do(setTills, { branchId }))).toBe("tills-open");

  await manager.do(closeTill, { tillId, count1: "4" });
  expect(await outcomeOf(manager.do(signTill, { tillId, note: "Gone" }))).toBe("own-till");
});
