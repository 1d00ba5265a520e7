import { beforeEach, describe, expect, test } from "vitest";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { chooseMaturity } from "~/accounts/terms/choose-maturity.server";
import { releaseDeposit } from "~/accounts/terms/release-deposit.server";
import { declareDividend } from "~/books/dividends.server";
import { setTaxExemption } from "~/customers/set-tax.server";
import { savingsOutlook } from "~/interest/savings";
import { viewTaxWithheld } from "~/reports/view-tax-and-tills.server";
import { accountRow } from "../support/banks";
import { faultsOf, trialBalance } from "../support/books";
import { bankOn } from "../support/interest";
import { balancesOf, moveTo, payIn, payOut, refusalOf, reverse } from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";

// 12 CFR 1030, Appendix A, part I.D: methods A (whole) and B (slices), compounded daily for a year.
const TIERS = {
  interestRate: "5.25",
  compounding: "daily",
  posting: "yearly",
  tierAbove1: "2500",
  tierRate1: "5.50",
  tierAbove2: "15000",
  tierRate2: "5.75",
};
const TIERED = [
  ["whole", "1000", "53.90"],
  ["whole", "8000", "452.29"],
  ["slices", "2500.01", "134.75"],
  ["slices", "15000", "841.45"],
  ["slices", "100000", "5871.79"],
];

const amountsOf = async (bank, id, kind) =>
  (await bank.lines(id, kind)).map((line) => line.split(" ")[1]);

test("tiers earn what Regulation DD's examples do", async () => {
  const bank = await bankOn("2023-01-01");
  const ids = [];
  for (const [tiering, amount] of TIERED)
    ids.push(await bank.openOn({ ...TIERS, tiering }, amount));

  await bank.skipTo("2024-01-01");

  for (const [index, [, , interest]] of TIERED.entries()) {
    await payIn(bank.owner, ids[index], "1");
    expect(await bank.interest(ids[index])).toEqual([`2023-12-31 ${interest}`]);
  }
});

// The first three are from 12 CFR 1030, Appendix A, parts I.B and I.C. The fourth is from
// money4youngpeople.blogspot.com, and the last from Loan Performer's help on savings interest.
test.for([
  [
    "daily",
    { "2023-01-01": 1000 },
    { "2023-01-01": "5", "2023-04-02": "5.5" },
    "2023-07-03",
    2668n,
  ],
  [
    "daily",
    { "2021-01-01": 1000 },
    { "2021-01-01": "6", "2022-01-01": "6.5" },
    "2023-01-01",
    13313n,
  ],
  ["daily", { "2023-01-01": 1000 }, { "2023-01-01": "7", "2023-04-02": "5" }, "2024-01-01", 5652n],
  ["at-posting", { "2008-01-01": 100_000 }, { "2008-01-01": "5" }, "2008-03-01", 82192n],
  [
    "at-posting",
    { "2012-01-01": 300_000, "2012-01-15": 200_000, "2012-01-20": 100_000 },
    { "2012-01-01": "10" },
    "2012-02-01",
    175342n,
  ],
])(
  "published case %#: changing rates and balances",
  ([compounding, balances, rates, today, interest]) => {
    const steps = (values, read) =>
      Object.entries(values).map(([from, value]) => ({ from, value: read(value) }));
    const savings = {
      compounding,
      posting: "yearly",
      maturesOn: null,
      interestFrom: Object.keys(balances)[0],
      balances: steps(balances, (whole) => BigInt(whole) * 100n),
      rates: steps(rates, String),
    };

    const { due, accruedMinor } = savingsOutlook(savings, today);

    expect(due.reduce((sum, { amountMinor }) => sum + amountMinor, accruedMinor)).toBe(interest);
  },
);

// From phbanking.blogspot.com: 100,000 at 3% for 60 days earns 493.15, and 394.52 after 20% tax.
test("tax is a line of its own, is reported, and spares a customer who is exempt", async () => {
  const bank = await bankOn("2023-01-01");
  const accountTypeId = await bank.type({ interestRate: "3", posting: "yearly", taxRate: "20" });
  const open = (name) => bank.open({ accountTypeId, name, amount: "100000" });
  const [taxed, exempt] = [await open("Taxed"), await open("Exempt")];
  await bank.owner.do(setTaxExemption, {
    customerId: (await accountRow(bank.world, exempt)).customerId,
    exempt: "on",
  });

  await bank.skipTo("2023-03-02");
  for (const id of [taxed, exempt]) await moveTo(bank.owner, id, "closed");

  expect(await amountsOf(bank, taxed)).toEqual(["100000.00", "493.15", "-98.63", "-100394.52"]);
  expect(await amountsOf(bank, exempt)).toEqual(["100000.00", "493.15", "-100493.15"]);
  expect((await bank.owner.do(viewTaxWithheld)).customers.rows).toMatchObject([
    { name: "Taxed", paid: { amount: "493.15" }, tax: { amount: "98.63" } },
  ]);
});

test("overlapping tiers are refused beside their field, and no type is made", async () => {
  const bank = await bankOn("2026-01-01");

  const { fields } = await refusalOf(bank.world, () => bank.type({ ...TIERS, tierAbove2: "2500" }));

  expect(fields).toEqual({ tierAbove2: expect.stringContaining("overlaps") });
});

test("an overdrawn day costs at its own rate, on its own line", async () => {
  const bank = await bankOn("2026-01-01");
  const accountId = await bank.openOn({ interestRate: "3.65", overdraftRate: "36.5" }, "1000");
  await bank.owner.do(grantOverdraft, { accountId, limit: "500" });
  await bank.skipTo("2026-01-21");
  await payOut(bank.owner, accountId, "1500");

  await bank.liveTo("2026-02-01");

  // Twenty days at 0.10, and eleven at 0.50.
  expect(await bank.interest(accountId)).toEqual(["2026-01-31 2.00", "2026-01-31 -5.50"]);
  expect(await trialBalance(bank)).toMatchObject({ 1200: "503.50", 4000: "-5.50", 5000: "2.00" });
});

describe("member shares", () => {
  let bank, owner, accountTypeId, early, late, slip;
  const declare = (fields) =>
    owner.do(declareDividend, {
      accountTypeId,
      firstDay: "2026-01-01",
      lastDay: "2026-01-20",
      rate: "3.65",
      ...fields,
    });
  beforeEach(async () => {
    bank = await bankOn("2026-01-01");
    owner = bank.owner;
    accountTypeId = await bank.type({ interestRate: "0", shares: "on", taxRate: "10" });
    early = await bank.open({ accountTypeId, amount: "10000" });
    await bank.skipTo("2026-01-11");
    late = await bank.open({ accountTypeId, amount: "1000" });
    slip = await payIn(owner, late, "4000");
    await bank.skipTo("2026-02-02");
  });

  test("earn a dividend on daily balances, once however often it is confirmed", async () => {
    expect(await outcomeOf(declare({ lastDay: "2026-02-02" }))).toBe("period-not-ended");

    expect(await outcomesOf([declare(), declare()])).toEqual(["already-declared", "done"]);

    expect(await amountsOf(bank, early)).toEqual(["10000.00", "20.00", "-2.00"]);
    expect(await trialBalance(bank)).toEqual({
      1000: "15000.00",
      2200: "-2.50",
      3050: "-15022.50",
      3100: "25.00",
    });
    expect(await faultsOf(bank.world)).toEqual([]);
  });

  test("leave only on the day of a release, and a reversal takes back its dividend", async () => {
    await declare();
    await reverse(owner, slip);
    expect(await balancesOf(bank.world, late)).toEqual([1000_90n]);

    expect(await outcomeOf(payOut(owner, early, "1"))).toBe("not-released");
    await owner.do(releaseDeposit, { accountId: early, reason: "Leaving" });
    await payOut(owner, early, "1");
    await bank.skipTo("2026-02-03");
    expect(await outcomeOf(moveTo(owner, early, "closed"))).toBe("not-released");
  });
});

test("a fixed deposit stays, renews at that day's rate or moves, as its holder chose", async () => {
  const bank = await bankOn("2026-01-10");
  const accountTypeId = await bank.type({ interestRate: "3.65", termMonths: 1, posting: "yearly" });
  const { holder, accountId: savings } = await bank.customer({ amount: "0" });
  const { customerId } = await accountRow(bank.world, savings);
  const deposits = {};
  for (const choice of ["stay", "renew", "move"]) {
    deposits[choice] = await bank.open({ customerId, accountTypeId, amount: "10000" });
    await holder.do(chooseMaturity, { accountId: deposits[choice], choice, toAccountId: savings });
  }
  const stranger = { accountId: deposits.move, choice: "move", toAccountId: await bank.open() };
  expect((await bank.owner.refused(chooseMaturity, stranger)).code).toBe("no-destination");
  await bank.editType(accountTypeId, { interestRate: "7.3", effectiveOn: "2026-02-10" });
  await bank.editType(accountTypeId, { interestRate: "0", effectiveOn: "2026-02-11" });

  await bank.liveTo("2026-03-11");

  // 31 days at a dollar, and then 10,031.00 x 7.3% x 28/365 = 56.17.
  expect(await bank.interest(deposits.renew)).toEqual(["2026-02-09 31.00", "2026-03-09 56.17"]);
  expect(await outcomeOf(payOut(bank.owner, deposits.renew, "1"))).toBe("not-matured");
  expect(await bank.lines(savings)).toEqual(["2026-02-10 10031.00"]);
  expect(await balancesOf(bank.world, deposits.stay, deposits.move)).toEqual([10_031_00n, 0n]);
  expect((await holder.mail(/has matured/)).map(({ text }) => text).join()).toMatch(
    /renewed at 7.3%/,
  );
});
