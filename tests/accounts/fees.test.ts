import { beforeEach, expect, test } from "vitest";
import { chargeFee, waiveFee } from "~/accounts/fees/fees-by-hand.server";
import { viewSpending } from "~/accounts/spending/view-spending.server";
import { withdraw } from "~/counter/withdraw.server";
import { endFee } from "~/products/fees/fees.server";
import { accountRow } from "../support/banks";
import { faultsOf, giveFee, trialBalance } from "../support/books";
import { bankOn } from "../support/interest";
import {
  balancesOf,
  moveTo,
  payIn,
  payOut,
  refusalOf,
  reverse,
  send,
  UNCONFIRMED,
} from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";

let bank, owner, accountTypeId, accountId;
beforeEach(async () => {
  bank = await bankOn("2026-01-15");
  owner = bank.owner;
  accountTypeId = await bank.type({ interestRate: "0" });
  accountId = await bank.open({ accountTypeId, amount: "1000" });
});

const owed = async (id = accountId) => (await bank.page(id)).owedFees.amount;

test("a fee on a movement is its own line, within its bounds, covered with it and reversed with it", async () => {
  await giveFee(bank, accountTypeId, "withdrawal", { percent: "1.5", least: "0.50", most: "6" });
  for (const amount of ["10", "103", "500"]) await payOut(owner, accountId, amount);
  // 1.5% of 103.00 is 1.545, which rounds to the even cent.
  expect(await bank.lines(accountId, "fee")).toEqual([
    "2026-01-15 -0.50",
    "2026-01-15 -1.54",
    "2026-01-15 -6.00",
  ]);

  expect((await refusalOf(bank.world, () => payOut(owner, accountId, "378.96"))).message).toContain(
    "The fee is $5.68",
  );
  const { review } = await owner.refused(withdraw, { accountId, amount: "200" }, UNCONFIRMED);
  expect(review.facts).toContainEqual(["Fee on withdrawal", "$3.00"]);
  await reverse(owner, await payOut(owner, accountId, "200"));
  expect(await trialBalance(bank)).toMatchObject({ 2000: "-378.96", 4100: "-8.04" });
});

test("a holder pays a transfer's fee, but not between their own accounts", async () => {
  await giveFee(bank, accountTypeId, "transfer", { amount: "2" });
  const { holder, accountId: from } = await bank.customer({ accountTypeId });
  const own = await bank.open({ customerId: (await accountRow(bank.world, from)).customerId });

  await send(holder, from, own, "10");
  await send(holder, from, accountId, "10");

  expect(await balancesOf(bank.world, from)).toEqual([78_00n]);
});

test("a month's fee falls once, on its last day, and never backwards", async () => {
  await bank.skipTo("2026-02-01");
  const fee = await giveFee(bank, accountTypeId, "month-end", { amount: "3" });
  await bank.skipTo("2026-04-01");
  await owner.do(endFee, fee);

  await bank.skipTo("2026-05-02");
  await Promise.all([bank.close(), bank.close()]);

  expect(await bank.lines(accountId, "fee")).toEqual(["2026-02-28 -3.00", "2026-03-31 -3.00"]);
});

test("where a teller gets in before the close, it lands on their day", async () => {
  await giveFee(bank, accountTypeId, "month-end", { amount: "3" });
  await bank.skipTo("2026-02-01");
  await payIn(owner, accountId, "1");

  await bank.liveTo("2026-02-01");

  expect(await bank.lines(accountId, "fee")).toEqual(["2026-02-01 -3.00"]);
});

test("one that cannot be paid waits for money in, and is owed again if that is reversed", async () => {
  await giveFee(bank, accountTypeId, "opening", { amount: "25" });
  const empty = await bank.open({ accountTypeId, amount: "0" });
  await payIn(owner, empty, "20");
  expect([await owed(empty), await outcomeOf(moveTo(owner, empty, "closed"))]).toEqual([
    "25.00",
    "fees-owed",
  ]);

  const slip = await send(owner, accountId, empty, "10");
  expect([await owed(empty), ...(await balancesOf(bank.world, empty))]).toEqual(["0.00", 5_00n]);

  await reverse(owner, slip);
  expect([await owed(empty), ...(await balancesOf(bank.world, empty))]).toEqual(["25.00", 20_00n]);
  expect(await faultsOf(bank.world)).toEqual([]);
});

test("a manager charges one by hand, and waives one that is owed, once", async () => {
  await owner.do(chargeFee, { accountId, amount: "4", remarks: "Lost passbook" });
  await owner.do(chargeFee, { accountId, amount: "2000" });
  const [{ id: owedFeeId }] = (await owner.do(viewSpending, { accountId })).owed;
  const waive = () => owner.do(waiveFee, { owedFeeId, reason: "Goodwill" });

  expect(await outcomesOf([waive(), waive()])).toEqual(["done", "not-owed"]);
  expect([await owed(), ...(await balancesOf(bank.world, accountId))]).toEqual(["0.00", 996_00n]);
});
