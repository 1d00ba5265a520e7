import { expect, test } from "vitest";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { declareDividend } from "~/books/dividends.server";
import { reverseEntry } from "~/counter/reverse-entry.server";
import { setTaxExemption } from "~/customers/set-tax.server";
import { accountRow } from "../support/banks";
import { faultsOf, giveFee } from "../support/books";
import { bankOn } from "../support/interest";
import { balancesOf, payIn, payOut, reverse, UNCONFIRMED } from "../support/money";
import { rowsOf } from "../support/sql";

// 10,000.00 x 13% x 17/365 = 60.548
test.for([
  ["a deposit of 1,000,000", payIn, "1000000"],
  ["a withdrawal of 9,000", payOut, "9000"],
])(
  "%s that is reversed on the 25th leaves January's interest at 60.55",
  async ([, post, amount]) => {
    const bank = await bankOn("2026-01-15");
    const accountId = await bank.openOn({ interestRate: "13" }, "10000");
    const slip = await post(bank.owner, accountId, amount);
    await bank.liveTo("2026-01-25");

    await reverse(bank.owner, slip);
    await bank.liveTo("2026-02-01");

    expect(await bank.interest(accountId)).toEqual(["2026-01-31 60.55"]);
  },
);

test("interest that was posted meanwhile is put right by a linked line, which the review shows", async () => {
  const bank = await bankOn("2026-01-15");
  const accountId = await bank.openOn({ interestRate: "13" }, "10000");
  const slip = await payOut(bank.owner, accountId, "9000");
  await bank.liveTo("2026-02-10");

  const { review } = await bank.owner.refused(
    reverseEntry,
    { ...slip, reason: "Slip" },
    UNCONFIRMED,
  );
  const { entryId } = await reverse(bank.owner, slip);

  // 1,000.00 had earned 6.05.
  expect(review.facts).toContainEqual(["Interest corrected", "$54.50"]);
  expect(await rowsOf(bank.world, "entries", { causeId: entryId })).toMatchObject([
    { kind: "correction" },
  ]);
});

test("whatever its terms, an account ends as its twin does, on which the slips were never made", async () => {
  const bank = await bankOn("2026-01-15");
  const { owner } = bank;
  const tiers = { tierAbove1: "2500", tierRate1: "9", taxRate: "17.5", overdraftRate: "21" };
  const pairs = [];
  for (const terms of [
    {},
    { compounding: "daily", ...tiers },
    { posting: "quarterly", tiering: "slices", ...tiers },
  ]) {
    const accountTypeId = await bank.type({ interestRate: "5.25", ...terms });
    await giveFee(bank, accountTypeId, "withdrawal", { amount: "7" });
    const open = () => bank.open({ accountTypeId, amount: "3333.33" });
    pairs.push([await open(), await open()]);
    if (terms.overdraftRate)
      await owner.do(grantOverdraft, { accountId: pairs.at(-1)[0], limit: "9000" });
  }
  const onEach = (post) => Promise.all(pairs.map(([slipped], index) => post(slipped, index)));

  const first = await onEach((id, index) => payOut(owner, id, index ? "8000" : "3000"));
  await bank.liveTo("2026-02-20");
  const second = await onEach((id) => payIn(owner, id, "77777.77"));
  await bank.liveTo("2026-04-07");
  for (const slip of first) await reverse(owner, slip);
  await bank.liveTo("2026-05-03");
  for (const slip of second) await reverse(owner, slip);
  await bank.liveTo("2026-07-01");

  for (const pair of pairs) {
    const [slipped, twin] = await balancesOf(bank.world, ...pair);
    expect(slipped).toBe(twin);
    expect(twin).toBeGreaterThan(3400_00n);
  }
  expect(await faultsOf(bank.world)).toEqual([]);
});

test("percentages that a slip caused come back with it, over any number of months", async () => {
  const bank = await bankOn("2026-01-15");
  const accountTypeId = await bank.type({ interestRate: "13", taxRate: "20" });
  await giveFee(bank, accountTypeId, "month-end", { percent: "0.1" });
  const open = () => bank.open({ accountTypeId });
  const [twin, swollen, drained] = [await open(), await open(), await open()];
  const slips = [
    await payIn(bank.owner, swollen, "1000000"),
    await payOut(bank.owner, drained, "90"),
  ];
  await bank.liveTo("2026-03-02");

  for (const slip of slips) await reverse(bank.owner, slip);
  await bank.liveTo("2026-04-01");

  expect(await balancesOf(bank.world, swollen, drained)).toEqual(
    await balancesOf(bank.world, twin, twin),
  );
});

test("a month's percentage that has been reversed already does not come back again", async () => {
  const bank = await bankOn("2026-01-15");
  await giveFee(bank, bank.savings, "month-end", { percent: "1" });
  const accountId = await bank.open();
  const slip = await payIn(bank.owner, accountId, "9900");
  await bank.liveTo("2026-02-02");

  await reverse(bank.owner, {
    entryId: (await rowsOf(bank.world, "entries", { kind: "fee" }))[0].id,
  });
  await reverse(bank.owner, slip);

  expect(await balancesOf(bank.world, accountId)).toEqual([10_000n]);
});

test("an opening deposit is reversed with its fee", async () => {
  const bank = await bankOn("2026-01-15");
  const accountTypeId = await bank.type({ interestRate: "0" });
  await giveFee(bank, accountTypeId, "opening", { percent: "1" });
  const accountId = await bank.open({ accountTypeId, amount: "10000" });

  await reverse(bank.owner, {
    entryId: (await rowsOf(bank.world, "entries", { kind: "opening" }))[0].id,
  });

  expect(await balancesOf(bank.world, accountId)).toEqual([0n]);
});

// 60.55, less 12.11 where it was taxed.
test.for([
  [undefined, "on", payIn, "1000000", 1_004_844n],
  ["on", undefined, payOut, "9000", 1_006_055n],
])(
  "tax is corrected as it was withheld: exempt %s, and then %s",
  async ([then, since, post, amount, right]) => {
    const bank = await bankOn("2026-01-15");
    const accountId = await bank.openOn({ interestRate: "13", taxRate: "20" }, "10000");
    const { customerId } = await accountRow(bank.world, accountId);
    await bank.owner.do(setTaxExemption, { customerId, exempt: then });
    const slip = await post(bank.owner, accountId, amount);
    await bank.liveTo("2026-02-02");
    await bank.owner.do(setTaxExemption, { customerId, exempt: since });

    await reverse(bank.owner, slip);

    expect(await balancesOf(bank.world, accountId)).toEqual([right]);
  },
);

test("shares end as their twin does, though a wrong dividend has earned another", async () => {
  const bank = await bankOn("2026-01-01");
  const accountTypeId = await bank.type({ interestRate: "0", shares: "on", taxRate: "10" });
  const [twin, swollen] = [await bank.open({ accountTypeId }), await bank.open({ accountTypeId })];
  const slip = await payIn(bank.owner, swollen, "1000000");
  const declare = async (firstDay, lastDay, today) => {
    await bank.skipTo(today);
    await bank.owner.do(declareDividend, { accountTypeId, firstDay, lastDay, rate: "5" });
  };
  await declare("2026-01-01", "2026-01-31", "2026-02-01");
  await declare("2026-02-01", "2026-02-28", "2026-03-01");
  await bank.skipTo("2026-03-20");

  await reverse(bank.owner, slip);
  await declare("2026-03-01", "2026-03-31", "2026-04-01");

  expect(await balancesOf(bank.world, swollen)).toEqual(await balancesOf(bank.world, twin));
});
