import { expect, test } from "vitest";
import { releaseDeposit } from "~/accounts/terms/release-deposit.server";
import { bankOn } from "../support/interest";
import { moveTo, payOut, send } from "../support/money";
import { outcomeOf } from "../support/people";

// The figures were worked out with Python's fractions.
const THREE_MONTHS = { interestRate: "6", termMonths: 3 };

test("a fixed deposit keeps its rate and reaches the value shown, then follows its type", async () => {
  const bank = await bankOn("2026-01-15");
  const accountTypeId = await bank.type(THREE_MONTHS);
  const account = await bank.open({ accountTypeId, amount: "10000" });
  await bank.editType(accountTypeId, { interestRate: "1", termMonths: 12 });

  expect((await bank.page(account)).savings).toMatchObject({
    rate: "6",
    maturity: { on: "2026-04-15", value: { amount: "10148.75" } },
  });
  await bank.liveTo("2026-04-15");
  expect((await bank.page(account)).account.balance.amount).toBe("10148.75");
  await bank.liveTo("2026-05-01");
  expect(await bank.interest(account)).toEqual([
    "2026-01-31 27.95",
    "2026-02-28 46.16",
    "2026-03-31 51.34",
    "2026-04-14 23.30",
    "2026-04-30 4.45",
  ]);
});

test("on the day of maturity and not before, the holder is told once and money may leave", async () => {
  const bank = await bankOn("2026-01-31");
  const holder = bank.world.person();
  const account = await bank.openOn({ interestRate: "3.65", termMonths: 1 }, "10000", {
    email: holder.email,
  });
  const notices = () => holder.mail(/matured/);

  await bank.liveTo("2026-02-27");
  expect(await outcomeOf(payOut(bank.owner, account, "1"))).toBe("not-matured");
  expect(await notices()).toEqual([]);

  await bank.liveTo("2026-02-28");
  expect(await outcomeOf(payOut(bank.owner, account, "1"))).toBe("done");
  await bank.liveTo("2026-03-02");
  // 28 days at a dollar a day.
  expect((await notices()).map(({ text }) => text)).toEqual([
    expect.stringContaining("$10,028.00"),
  ]);
});

test("before maturity no way leads out until a manager releases it", async () => {
  const bank = await bankOn("2026-01-15");
  const [teller, manager] = [await bank.hire("staff"), await bank.hire("manager")];
  const accountId = await bank.openOn(THREE_MONTHS, "10000");
  const payee = await bank.open();
  const release = (person) =>
    outcomeOf(person.do(releaseDeposit, { accountId, reason: "Hardship" }));
  await bank.liveTo("2026-01-25");

  expect(await outcomeOf(payOut(manager, accountId, "1"))).toBe("not-matured");
  expect(await outcomeOf(send(manager, accountId, payee, "1"))).toBe("not-matured");
  expect(await outcomeOf(moveTo(manager, accountId, "closed"))).toBe("not-matured");
  expect(await release(teller)).toBe("not-permitted");
  expect(await release(manager)).toBe("done");
  expect(await release(manager)).toBe("not-locked-in");

  await moveTo(teller, accountId, "closed");
  expect(await bank.lines(accountId, "closing")).toEqual(["2026-01-25 -10016.44"]);
});
