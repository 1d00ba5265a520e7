import { beforeEach, expect, test } from "vitest";
import { digest } from "~/access/caller/vault.server";
import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { chooseMaturity } from "~/accounts/terms/choose-maturity.server";
import { editBank, viewBankForm } from "~/banks/edit-bank.server";
import { lockMonth, setYearEnd } from "~/books/periods.server";
import { deposit } from "~/counter/deposit.server";
import { typedAmount } from "~/values/typed-amount";
import { accountRow } from "../support/banks";
import { giveFee, journal } from "../support/books";
import { bankOn } from "../support/interest";
import { balancesOf, moveTo } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf, setColumns } from "../support/sql";

let bank, owner, world;
beforeEach(async () => {
  bank = await bankOn("2026-01-15");
  ({ owner, world } = bank);
});

test("a deposit's idempotency key is kept under the digest that 0.1.0 gave it", async () => {
  const accountId = await bank.open();

  await owner.do(deposit, { accountId, amount: "5" }, { idempotencyKey: "first" });

  expect(await rowsOf(world, "idempotencyKeys", { key: "first" })).toMatchObject([
    { inputHash: digest(JSON.stringify({ accountId, amount: typedAmount.parse("5") })) },
  ]);
});

test("what would be misread is refused", async () => {
  await giveFee(bank, bank.savings, "month-end", { amount: "3" });
  const { bank: details } = await owner.do(viewBankForm);
  expect([
    await outcomeOf(owner.do(editBank, { ...details, currency: "JPY" })),
    await outcomeOf(bank.editType(bank.savings, { kind: "loan" })),
    await outcomeOf(journal(bank, "6100", "6100", "1")),
    await outcomeOf(
      owner.do(deposit, { accountId: await bank.open(), amount: "5", chequeNumber: "1" }),
    ),
  ]).toEqual(["currency-in-use", "kind-fixed", "too-few-lines", "no-method"]);

  await owner.do(lockMonth, { month: "2025-12" });
  expect(await outcomeOf(owner.do(setYearEnd, { yearEndMonth: "6" }))).toBe("month-locked");
});

test("closing pays a fee that is owed out of the minimum balance", async () => {
  const accountId = await bank.openOn({ interestRate: "0", minimumBalance: "100" }, "100");
  await owner.do(chargeFee, { accountId, amount: "3" });

  await moveTo(owner, accountId, "closed");

  expect(await bank.lines(accountId, "closing")).toEqual(["2026-01-15 -97.00"]);
});

test("a matured deposit stays where the bank's rules let nothing into its destination", async () => {
  const toAccountId = await bank.open();
  const { customerId } = await accountRow(world, toAccountId);
  const accountId = await bank.openOn({ interestRate: "0", termMonths: 1 }, "900", { customerId });
  await owner.do(chooseMaturity, { accountId, choice: "move", toAccountId });
  await moveTo(owner, toAccountId, "frozen");
  const statusRules = JSON.stringify({ frozen: { allows: ["view"], liftedBy: "owner" } });
  await setColumns(world, "banks", bank.id, { statusRules });

  await bank.liveTo("2026-02-16");

  expect(await balancesOf(world, accountId, toAccountId)).toEqual([90_000n, 10_000n]);
});
