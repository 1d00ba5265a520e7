import { expect, test } from "vitest";
import { openBank } from "../support/banks";
import { bankOn, SHORT_LOAN } from "../support/interest";
import { balancesOf, moveTo, partner, payIn, refusalOf, reverse, send } from "../support/money";

// Under 30/360 at 12 percent a period costs a hundredth, shared among its days: 31 up to
// 15 February, then 28, then 31. Each figure's sum is given beside it.

async function lend() {
  const bank = await bankOn("2026-01-15");
  const loan = await bank.openOn(SHORT_LOAN, "1200");
  return {
    bank,
    loan,
    async repayOn(date, amount) {
      await bank.liveTo(date);
      return payIn(bank.owner, loan, amount);
    },
    async standing() {
      const { schedule, next, arrears, daysPastDue, payoff } = (await bank.page(loan)).loan;
      return {
        states: schedule.map(({ state }) => state).join(" "),
        next: next && `${next.dueOn} ${next.amount.amount}`,
        arrears: arrears?.amount ?? null,
        daysPastDue,
        payoff: payoff.amount,
      };
    },
  };
}

test("paying each instalment on its due date pays exactly the schedule", async () => {
  const { bank, loan, repayOn, standing } = await lend();
  await bank.liveTo("2026-02-15");
  expect(await standing()).toEqual({
    states: "due upcoming upcoming",
    next: "2026-02-15 408.03",
    arrears: null,
    daysPastDue: 0,
    payoff: "1212.00",
  });

  await repayOn("2026-02-15", "408.03");
  await repayOn("2026-03-15", "408.03");
  await repayOn("2026-04-15", "408.02");

  expect(await bank.interest(loan)).toEqual([
    "2026-02-15 -12.00",
    "2026-03-15 -8.04",
    "2026-04-15 -4.04",
  ]);
  expect(await standing()).toEqual({
    states: "paid paid paid",
    next: null,
    arrears: null,
    daysPastDue: 0,
    payoff: "0.00",
  });
});

test("a partial repayment covers interest first, and leaves the rest in arrears", async () => {
  const { bank, repayOn, standing } = await lend();

  await repayOn("2026-02-15", "112");
  await bank.liveTo("2026-02-22");

  // 1,100 x 1% x 7/28 = 2.75
  expect(await standing()).toEqual({
    states: "overdue upcoming upcoming",
    next: "2026-03-15 408.03",
    arrears: "296.03",
    daysPastDue: 7,
    payoff: "1102.75",
  });
});

test("an early repayment lowers the interest from the next day", async () => {
  const { bank, loan, repayOn, standing } = await lend();

  await repayOn("2026-01-25", "620");
  await bank.liveTo("2026-02-15");

  // (1,200 x 10 + 580 x 21) x 1% / 31 = 7.80
  expect(await bank.interest(loan)).toEqual(["2026-02-15 -7.80"]);
  expect(await standing()).toMatchObject({
    states: "paid upcoming upcoming",
    next: "2026-03-15 196.06",
  });
});

test("a late repayment clears the arrears, and the last instalment takes the extra interest", async () => {
  const { bank, loan, repayOn, standing } = await lend();

  await repayOn("2026-03-01", "408.03");
  expect(await standing()).toMatchObject({ states: "paid upcoming upcoming", daysPastDue: 0 });
  await repayOn("2026-03-15", "408.03");

  // (1,200 x 14 + 803.97 x 14) x 1% / 28 = 10.02, which leaves 405.96 to bear 4.06.
  expect(await bank.interest(loan)).toEqual(["2026-02-15 -12.00", "2026-03-15 -10.02"]);
  expect(await standing()).toMatchObject({ next: "2026-04-15 410.02" });
});

test("interest bears no interest, and principal goes on bearing it after the last due date", async () => {
  const { bank, loan, standing } = await lend();

  await bank.liveTo("2026-05-15");

  expect(await bank.interest(loan)).toEqual(
    ["02", "03", "04", "05"].map((month) => `2026-${month}-15 -12.00`),
  );
  expect(await standing()).toEqual({
    states: "overdue overdue overdue",
    next: null,
    arrears: "1248.00",
    daysPastDue: 89,
    payoff: "1248.00",
  });
});

test("today's payoff amount ends the loan, and a cent more is refused", async () => {
  const { bank, loan, standing } = await lend();
  await bank.liveTo("2026-01-25");

  // 1,200 x 1% x 10/31 = 3.87
  expect((await standing()).payoff).toBe("1203.87");
  const refusal = await refusalOf(bank.world, () => payIn(bank.owner, loan, "1203.88"));
  expect(refusal.message).toContain("What is owed is $1,203.87");
  await payIn(bank.owner, loan, "1203.87");
  await bank.liveTo("2026-02-16");

  expect(await bank.interest(loan)).toEqual(["2026-01-25 -3.87"]);
  expect(await standing()).toMatchObject({ states: "paid paid paid", payoff: "0.00" });
});

test("closing a loan collects it with the interest so far", async () => {
  const { bank, loan } = await lend();
  await bank.liveTo("2026-01-25");

  await moveTo(bank.owner, loan, "closed");

  expect(await bank.lines(loan, "closing")).toEqual(["2026-01-25 1203.87"]);
});

test("a reversed repayment is owed again, and its principal has borne interest all along", async () => {
  const { bank, loan, repayOn, standing } = await lend();
  const repayment = await repayOn("2026-02-15", "408.03");
  await bank.liveTo("2026-02-22");

  await reverse(bank.owner, repayment);
  expect(await standing()).toMatchObject({ arrears: "408.03", daysPastDue: 7 });
  await bank.liveTo("2026-03-15");

  expect((await bank.interest(loan)).at(-1)).toBe("2026-03-15 -12.00");
});

test("a holder repays by transfer, and a partner's customer pays it off, though the close is late", async () => {
  const bank = await bankOn("2026-01-15");
  const other = await openBank(bank.world);
  await partner(bank, other, "5000");
  const { holder, accountId: savings } = await bank.customer({ amount: "500" });
  const loan = await bank.openOn(SHORT_LOAN, "1200", { email: holder.email });
  const abroad = await other.open({ amount: "2000" });

  await bank.skipTo("2026-02-15");
  await send(holder, savings, loan, "408.03");
  await bank.skipTo("2026-03-22");
  const tooMuch = await refusalOf(bank.world, () => send(other.owner, abroad, loan, "813.84"));
  // 803.97 + 8.04 + 803.97 x 1% x 7/31
  await send(other.owner, abroad, loan, "813.83");

  expect(tooMuch.code).toBe("payee-cannot-take");
  expect(await bank.interest(loan)).toEqual([
    "2026-02-15 -12.00",
    "2026-03-15 -8.04",
    "2026-03-22 -1.82",
  ]);
  expect(await balancesOf(bank.world, loan)).toEqual([0n]);
});

test("a loan in a currency without decimals is scheduled and charged in whole units", async () => {
  const bank = await bankOn("2026-01-31", { currency: "JPY" });
  const terms = { ...SHORT_LOAN, interestRate: "15" };
  const { holder, accountId } = await bank.customer({
    accountTypeId: await bank.type(terms),
    amount: "100000",
  });

  await bank.liveTo("2026-02-28");

  // Worked out with Python's fractions.
  const { schedule } = (await bank.page(accountId, holder)).loan;
  expect(schedule.map(({ interest }) => interest.amount)).toEqual(["1250", "838", "422"]);
  expect(await bank.interest(accountId)).toEqual(["2026-02-28 -1250"]);
});
