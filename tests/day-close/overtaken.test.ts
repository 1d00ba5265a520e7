/** What happens on the 1st, before the close has run, changes nothing about the month that has ended. */
import { expect, test } from "vitest";
import { chooseMaturity } from "~/accounts/terms/choose-maturity.server";
import { faultsOf, giveFee, trialBalance } from "../support/books";
import { bankOn } from "../support/interest";
import { moveTo, payIn, payOut } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";

test("a month's percentage and its accrual are of the balances that it ended with", async () => {
  const bank = await bankOn("2026-01-15");
  const accountTypeId = await bank.type({ interestRate: "3.65", posting: "quarterly" });
  await giveFee(bank, accountTypeId, "month-end", { percent: "1" });
  const open = () => bank.open({ accountTypeId, amount: "1000" });
  const [swollen, drained, closed] = [await open(), await open(), await open()];
  await bank.liveTo("2026-01-31");
  await bank.skipTo("2026-02-01");

  await payIn(bank.owner, swollen, "99000");
  await payOut(bank.owner, drained, "1000");
  await moveTo(bank.owner, closed, "closed");
  await bank.liveTo("2026-02-01");

  expect(await bank.lines(swollen, "fee")).toEqual(["2026-02-01 -10.00"]);
  expect(await bank.lines(closed, "fee")).toEqual(["2026-01-31 -10.00"]);
  expect(await rowsOf(bank.world, "owedFees")).toMatchObject([
    { accountId: drained, amountMinor: 1000n },
  ]);
  // Three times 17 days at 0.10.
  expect(await trialBalance(bank, { date: "2026-01-31" })).toMatchObject({ 2050: "-5.10" });
  expect(await faultsOf(bank.world)).toEqual([]);
});

test("a deposit that is to be renewed pays nothing out on the day of its maturity", async () => {
  const bank = await bankOn("2026-01-15");
  const accountId = await bank.openOn({ interestRate: "3.65", termMonths: 1 }, "1000");
  await bank.owner.do(chooseMaturity, { accountId, choice: "renew" });

  await bank.skipTo("2026-02-15");

  expect(await outcomeOf(payOut(bank.owner, accountId, "1"))).toBe("not-matured");
});
