import { expect, test } from "vitest";
import { checkBooks } from "~/ledger/check-books.server";
import { accountsOf, book, csvOf, preview, problemsIn } from "../support/imports";
import { asCsv, bankOn, SHORT_LOAN } from "../support/interest";
import { entriesOn } from "../support/lending";
import { balancesOf, payIn, payOut, reverse } from "../support/money";
import { outcomeOf } from "../support/people";

const LOAN = { "Account type": "Term", Balance: "1200", "Months left": "3" };

async function bankWith(terms) {
  const bank = await bankOn("2026-03-10");
  await bank.type({ ...terms, name: "Term" });
  async function takeOver(...rows) {
    await book(bank, csvOf(rows.map((row, index) => ({ ...row, "Old number": `T-${index}` }))));
    return (await accountsOf(bank)).map(({ id }) => id);
  }
  return { bank, takeOver };
}

test("a loan due on the 31st keeps to month ends, and paying its schedule ends at zero", async () => {
  const { bank, takeOver } = await bankWith({ ...SHORT_LOAN, termMonths: 60 });
  const [loan] = await takeOver({ ...LOAN, "Next due date": "2026-03-31" });

  expect(asCsv((await bank.page(loan)).loan.schedule)).toEqual([
    "2026-03-31,396.03,12.00,408.03,803.97",
    "2026-04-30,399.99,8.04,408.03,403.98",
    "2026-05-31,403.98,4.04,408.02,0.00",
  ]);
  for (const [date, amount] of [
    ["2026-03-31", "408.03"],
    ["2026-04-30", "408.03"],
    ["2026-05-31", "408.02"],
  ]) {
    await bank.liveTo(date);
    await payIn(bank.owner, loan, amount);
  }

  expect(await balancesOf(bank.world, loan)).toEqual([0n]);
  expect((await checkBooks(bank.world.db)).faults).toEqual([]);
});

test("a loan that is reversed on its first day owes nothing for the days before it came", async () => {
  const { bank, takeOver } = await bankWith(SHORT_LOAN);
  const [loan] = await takeOver({ ...LOAN, "Next due date": "2026-03-20" });

  await reverse(bank.owner, (await entriesOn(bank.world, loan, "opening"))[0]);
  await bank.liveTo("2026-04-25");

  expect(await bank.lines(loan)).toEqual(["2026-03-10 -1200.00", "2026-03-10 1200.00"]);
  expect((await bank.page(loan)).account.loan).toMatchObject({ stage: "void", daysPastDue: 0 });
});

test("a loan may be written as a debt, keep its own rate, or be paid ahead", async () => {
  const { bank, takeOver } = await bankWith(SHORT_LOAN);
  const ids = await takeOver(
    { ...LOAN, "Next due date": "2026-04-10", Balance: "-1200", Rate: "0" },
    { ...LOAN, "Next due date": "2026-06-15" },
  );

  const [free, ahead] = await Promise.all(ids.map(async (id) => (await bank.page(id)).loan));
  expect(free.next).toMatchObject({ dueOn: "2026-04-10", amount: { amount: "400.00" } });
  expect(ahead).toMatchObject({
    next: { dueOn: "2026-06-15", amount: { amount: "408.03" } },
    payoff: { amount: "1200.00" },
  });
});

test("a loan needs its months left, and a due date that is still to come", async () => {
  const { bank } = await bankWith(SHORT_LOAN);
  const file = csvOf([
    { ...LOAN, "Months left": "" },
    { ...LOAN, "Next due date": "2026-03-10" },
    { ...LOAN, "Next due date": "2026-04-01", "Months left": "481" },
  ]);

  expect(problemsIn(await preview(bank, file))).toEqual([
    expect.stringMatching(/^2 \| Months left/),
    "2 | Next due date | A loan needs its next due date.",
    expect.stringMatching(/^3 \| Next due date .* after today/),
    expect.stringMatching(/^4 \| Months left .*480/),
  ]);
});

test("a fixed deposit matures by its opening date, and earns from the day of the import", async () => {
  const { bank, takeOver } = await bankWith({ interestRate: "1", termMonths: 3 });
  const deposit = { "Account type": "Term", Balance: "10000", Rate: "3.65" };
  const [running, matured] = await takeOver(
    { ...deposit, "Opened on": "2026-01-10" },
    { ...deposit, "Opened on": "2025-01-10" },
  );

  expect(await outcomeOf(payOut(bank.owner, running, "1"))).toBe("not-matured");
  expect(await outcomeOf(payOut(bank.owner, matured, "1"))).toBe("done");
  await bank.liveTo("2026-04-10");

  // 22 days at a dollar a day, then 9 days on 10,022.00.
  expect(await bank.interest(running)).toEqual(["2026-03-31 22.00", "2026-04-09 9.02"]);
  expect(await outcomeOf(payOut(bank.owner, running, "1"))).toBe("done");
});
