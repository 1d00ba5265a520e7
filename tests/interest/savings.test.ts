import { expect, test } from "vitest";
import { viewAccountTypeForm } from "~/products/edit-account-type.server";
import { bankOn } from "../support/interest";
import { balancesOf, moveTo, payIn, payOut, reverse } from "../support/money";
import { PUBLISHED_SAVINGS } from "../support/published-cases";
import { rowsOf } from "../support/sql";

// Figures without a source were worked out with Python's fractions.
const FIVE_PERCENT = { interestRate: "5" };

test("the published cases match to the cent through a year of real day closes", async () => {
  const bank = await bankOn("2023-01-01");
  const accounts = [];
  for (const { rate, compounding, posting, amount } of PUBLISHED_SAVINGS)
    accounts.push(await bank.openOn({ interestRate: rate, compounding, posting }, amount));

  await bank.liveTo("2024-01-01");

  expect(await Promise.all(accounts.map(bank.interest))).toEqual(
    PUBLISHED_SAVINGS.map(({ posted }) => posted),
  );
});

test("the holder sees what has accrued, which is posted once the period's last day has ended", async () => {
  const bank = await bankOn("2026-01-01");
  const { holder, accountId } = await bank.customer({
    accountTypeId: await bank.type(FIVE_PERCENT),
    amount: "10000",
  });

  await bank.liveTo("2026-01-11");
  expect((await bank.page(accountId, holder)).savings).toMatchObject({
    rate: "5",
    yearlyYield: "5.12",
    accrued: { amount: "13.70" },
    nextPostingOn: "2026-01-31",
  });

  await bank.liveTo("2026-01-31T23:59:59Z");
  expect(await bank.interest(accountId)).toEqual([]);

  await bank.liveTo("2026-02-01T00:00:00Z");
  expect(await bank.interest(accountId)).toEqual(["2026-01-31 42.47"]);
  expect((await bank.page(accountId, holder)).savings.accrued.amount).toBe("0.00");
});

test("a new rate applies from its effective date, never backwards, and joins the history", async () => {
  const bank = await bankOn("2026-01-01");
  const accountTypeId = await bank.type(FIVE_PERCENT);
  const account = await bank.open({ accountTypeId, amount: "10000" });
  await bank.liveTo("2026-01-10");

  await expect(
    bank.editType(accountTypeId, { interestRate: "3", effectiveOn: "2026-01-09" }),
  ).rejects.toMatchObject({ code: "rate-backdated" });
  await bank.editType(accountTypeId, { interestRate: "3", effectiveOn: "2026-01-16" });
  // A planned change is called off by setting its day back, and survives an edit of something else.
  await bank.editType(accountTypeId, { interestRate: "9", effectiveOn: "2026-01-20" });
  await bank.editType(accountTypeId, { interestRate: "3", effectiveOn: "2026-01-20" });
  await bank.editType(accountTypeId, { posting: "yearly" });
  await bank.liveTo("2026-02-01");

  expect(await bank.interest(account)).toEqual(["2026-01-31 33.70"]);
  expect(await bank.owner.do(viewAccountTypeForm, { accountTypeId })).toMatchObject({
    yearlyYield: "3.00",
    rates: [
      { from: "2026-01-16", rate: "3" },
      { from: null, rate: "5" },
    ],
  });
});

test("closing posts the interest so far, pays it out, and ends the earning", async () => {
  const bank = await bankOn("2026-01-01");
  const account = await bank.openOn(FIVE_PERCENT, "10000");
  await bank.liveTo("2026-01-11");

  await moveTo(bank.owner, account, "closed");
  await bank.liveTo("2026-02-01");

  expect(await bank.lines(account)).toEqual([
    "2026-01-01 10000.00",
    "2026-01-11 13.70",
    "2026-01-11 -10013.70",
  ]);
});

test("when the close is late, a posting first books what is due, and the close repeats none of it", async () => {
  const bank = await bankOn("2026-01-01");
  const account = await bank.openOn(FIVE_PERCENT, "10000");
  await bank.skipTo("2026-03-01");

  await payOut(bank.owner, account, "10080.99");
  await bank.close();

  expect(await bank.lines(account)).toEqual([
    "2026-01-01 10000.00",
    "2026-01-31 42.47",
    "2026-02-28 38.52",
    "2026-03-01 -10080.99",
  ]);
});

test("a day earns on its closing balance, and interest cannot be reversed", async () => {
  const bank = await bankOn("2026-01-31");
  const account = await bank.openOn(FIVE_PERCENT, "10000");
  await reverse(bank.owner, await payIn(bank.owner, account, "90000"));
  await bank.liveTo("2026-02-01");

  const [{ id: entryId }] = await rowsOf(bank.world, "entries", { kind: "interest" });
  await expect(reverse(bank.owner, { entryId })).rejects.toMatchObject({ code: "is-interest" });
  expect(await bank.interest(account)).toEqual(["2026-01-31 1.37"]);
});

test("a currency without decimals earns whole units, and a zero rate posts nothing", async () => {
  const bank = await bankOn("2026-01-01", { currency: "JPY" });
  const earning = await bank.openOn({ interestRate: "1.5" }, "123456");
  const idle = await bank.openOn({ interestRate: "0" }, "123456");

  await bank.liveTo("2026-02-01");

  expect(await bank.interest(earning)).toEqual(["2026-01-31 157"]);
  expect(await bank.interest(idle)).toEqual([]);
});

test("interest stops at the most that an account can hold, and holds up no other account", async () => {
  const bank = await bankOn("2026-01-31");
  const full = await bank.openOn(FIVE_PERCENT, "9,999,999,999,999.00");
  const other = await bank.openOn(FIVE_PERCENT, "10000");

  await bank.liveTo("2026-02-01");

  expect(await balancesOf(bank.world, full, other)).toEqual([10n ** 15n - 1n, 1_000_137n]);
});
