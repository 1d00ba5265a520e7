import { expect, test } from "vitest";
import { placeHold } from "~/accounts/spending/holds.server";
import { clearCheque } from "~/counter/cheques/settle-cheque.server";
import { payoffPdf, readPayoff } from "~/lending/papers/payoff-letter.server";
import { chooseAfterPrepayment, setCollection } from "~/lending/repaying/arrange.server";
import { viewLoan } from "~/lending/view-loan.server";
import { faultsOf, payCheque } from "../support/books";
import { textOfPdf } from "../support/files";
import { asCsv, SHORT_LOAN } from "../support/interest";
import { FLAT_LOAN, LATE_FEE, lender } from "../support/lending";
import { balancesOf, moveTo, payIn, reverse } from "../support/money";

async function collected(options, amount = "3000") {
  const scene = await lender({ type: FLAT_LOAN, ...options });
  const loan = await scene.lend(amount);
  await scene.holder.do(setCollection, { accountId: loan, fromAccountId: scene.savings });
  return { ...scene, loan };
}

test("what is available is collected on the due date, and the rest once it has come in", async () => {
  const { bank, owner, world, holder, savings, loan, standing } = await collected();
  await owner.do(placeHold, { accountId: savings, amount: "100", reason: "Order" });

  await bank.liveTo("2026-02-18");
  await payIn(owner, savings, "2000");
  await bank.liveTo("2026-02-19");

  expect(await bank.lines(loan, "transfer")).toEqual(["2026-02-15 400.00", "2026-02-19 630.00"]);
  expect(await standing(loan)).toMatchObject({ arrears: null, next: "2026-03-15 1030.00" });
  expect(await holder.mail(/could not be collected/)).toMatchObject([
    { text: expect.stringContaining("$630.00") },
  ]);
  expect(await holder.mail(/has left/)).toHaveLength(2);
  expect(await faultsOf(world)).toEqual([]);
});

test("two nodes that close at once collect once, and one account's oldest loan comes first", async () => {
  const { bank, world, holder, savings, loan, lend } = await collected({ saved: "1500" });
  const second = await lend("3000");
  await holder.do(setCollection, { accountId: second, fromAccountId: savings });

  await bank.skipTo("2026-02-15");
  await Promise.all([bank.close(), bank.close()]);

  expect(await balancesOf(world, loan, second, savings)).toEqual([-200_000n, -256_000n, 0n]);
});

test("nothing is collected from frozen savings, or from a stranger's", async () => {
  const { bank, owner, savings, loan } = await collected({ saved: "5000" });
  const stranger = { accountId: loan, fromAccountId: await bank.open() };
  expect((await owner.refused(setCollection, stranger)).code).toBe("not-own-savings");
  await moveTo(owner, savings, "frozen");

  await bank.liveTo("2026-02-17");

  expect(await bank.lines(loan, "transfer")).toEqual([]);
});

test("collections that a teller has overtaken land today, and cost the borrower nothing for the delay", async () => {
  const { bank, owner, world, savings, loan, standing } = await collected(
    { type: SHORT_LOAN, saved: "5000", fees: LATE_FEE },
    "1200",
  );
  await bank.skipTo("2026-04-25");
  await payIn(owner, savings, "1");

  await bank.close();

  expect(await bank.lines(loan, "transfer")).toEqual(
    ["408.03", "408.03", "408.02"].map((paid) => `2026-04-25 ${paid}`),
  );
  expect(await standing(loan)).toMatchObject({ payoff: "0.00" });
  expect(await faultsOf(world)).toEqual([]);
});

test("what was paid by hand while the close was behind is not collected again", async () => {
  const { bank, owner, world, loan, standing } = await collected(
    { type: { ...SHORT_LOAN, termMonths: 1 }, saved: "5000" },
    "1200",
  );
  await bank.skipTo("2026-02-22");
  await payIn(owner, loan, "1000");

  await bank.close();

  expect(await bank.lines(loan, "transfer")).toEqual(["2026-02-22 215.00"]);
  expect(await standing(loan)).toMatchObject({ payoff: "0.00" });
  expect(await faultsOf(world)).toEqual([]);
});

test("after the last due date, collection takes the interest so far too, and the loan then closes", async () => {
  const type = { ...SHORT_LOAN, termMonths: 1, closesWhenPaid: "on" };
  const { bank, owner, holder, savings, loan } = await collected({ type, saved: "0" }, "1200");
  await bank.liveTo("2026-02-21");
  await payIn(owner, savings, "2000");

  await bank.liveTo("2026-02-22");
  // 1,212.00 + 1,200 x 1% x 7/28
  expect(await bank.lines(loan, "transfer")).toEqual(["2026-02-22 1215.00"]);
  expect((await bank.page(loan)).account.status).toBe("active");
  await bank.liveTo("2026-02-23");

  expect((await bank.page(loan)).account.status).toBe("closed");
  expect(await holder.mail(/has been repaid/)).toHaveLength(1);
});

test("a loan stays open while its cheque is in clearing, or any interest has accrued", async () => {
  const { bank, owner, lend } = await lender({ type: { ...SHORT_LOAN, closesWhenPaid: "on" } });
  const loans = [await lend(), await lend()];
  const statuses = () => Promise.all(loans.map(async (id) => (await bank.page(id)).account.status));
  await bank.liveTo("2026-01-25");
  const cheque = await payCheque(owner, loans[0], "1203.87");
  await payIn(owner, loans[1], "1200");

  await bank.liveTo("2026-01-26");
  expect(await statuses()).toEqual(["active", "active"]);
  await owner.do(clearCheque, cheque);
  await bank.liveTo("2026-01-27");

  expect(await statuses()).toEqual(["closed", "active"]);
});

test("a borrower is reminded once before a due date and told once after it, where the type says so", async () => {
  const { bank, holder, lend } = await lender({ type: { ...FLAT_LOAN, reminderDays: "3" } });
  await lend("3000");
  await lend("1200", { accountTypeId: bank.loan });
  const counts = [];

  for (const day of ["11", "12", "13", "15", "16", "17"]) {
    await bank.liveTo(`2026-02-${day}`);
    counts.push((await holder.mail(/loan payment/)).length);
  }

  expect(counts).toEqual([0, 1, 1, 1, 2, 2]);
  expect((await holder.mail(/loan payment/)).map(({ text }) => text.replace(/\s+/g, " "))).toEqual([
    expect.stringContaining("$1,030.00 is due on Feb 15, 2026"),
    expect.stringContaining("$1,030.00 is overdue"),
  ]);
});

// 1,200.00 over three months, of which 620.00 is prepaid on 25 January. The first period then costs
// (1,200 x 10 + 580 x 21) x 1% / 31 = 7.80. Flat, it costs 1% of a base that shrinks only with the instalment.
test.for([
  ["annuity", "shorter-term", ["400.23,7.80,408.03", "179.77,1.80,181.57"]],
  [
    "annuity",
    "smaller-instalment",
    ["190.09,7.80,197.89", "193.99,3.90,197.89", "195.92,1.96,197.88"],
  ],
  ["equal-principal", "shorter-term", ["400.00,7.80,407.80", "180.00,1.80,181.80"]],
  [
    "equal-principal",
    "smaller-instalment",
    ["193.33,7.80,201.13", "193.33,3.87,197.20", "193.34,1.93,195.27"],
  ],
  ["flat", "shorter-term", ["400.00,12.00,412.00", "180.00,12.00,192.00"]],
  [
    "flat",
    "smaller-instalment",
    ["192.00,7.80,199.80", "194.00,5.80,199.80", "194.00,5.80,199.80"],
  ],
  [
    "interest-only",
    "smaller-instalment",
    ["0.00,7.80,7.80", "0.00,5.80,5.80", "580.00,5.80,585.80"],
  ],
])(
  "a prepaid %s loan with a %s is then charged its new schedule",
  async ([method, choice, rows]) => {
    const { bank, owner, world, holder, loan, standing } = await collected(
      { type: { ...SHORT_LOAN, method }, saved: "1000" },
      "1200",
    );
    await bank.liveTo("2026-01-25");
    await payIn(owner, loan, "620");

    await holder.do(chooseAfterPrepayment, { accountId: loan, choice });
    const view = await holder.do(viewLoan, { accountId: loan });
    await bank.liveTo("2026-04-16");

    expect(asCsv(view.loan.schedule).map((row) => row.split(",").slice(1, 4).join())).toEqual(rows);
    expect([view.choices, view.earlierSchedules.length]).toEqual([[], 1]);
    expect((await bank.lines(loan, "transfer")).map((line) => line.slice(11))).toEqual(
      rows.map((row) => row.split(",")[2]),
    );
    expect(await standing(loan)).toMatchObject({ payoff: "0.00" });
    expect(await faultsOf(world)).toEqual([]);
  },
);

test("there is no choice without a prepayment, and one falls with the payment that it rested on", async () => {
  const { bank, owner, holder, lend, standing } = await lender({ type: FLAT_LOAN });
  const choice = { accountId: await lend("3000"), choice: "smaller-instalment" };
  expect((await holder.refused(chooseAfterPrepayment, choice)).code).toBe("not-prepaid");
  const prepayment = await payIn(owner, choice.accountId, "1500");
  await holder.do(chooseAfterPrepayment, choice);
  await bank.liveTo("2026-02-16");

  await reverse(owner, prepayment);

  expect(await standing(choice.accountId)).toMatchObject({
    arrears: "1030.00",
    next: "2026-03-15 1030.00",
  });
  expect(await bank.lines(choice.accountId, "correction")).toEqual(["2026-02-16 -15.00"]);
});

test("the payoff letter's figure pays a flat loan off on its day, with interest to that day only", async () => {
  const { bank, owner, holder, lend } = await lender({ type: FLAT_LOAN });
  const accountId = await lend("3000");
  const letterFor = async (on) => {
    const { body } = payoffPdf(await holder.do(readPayoff, { accountId, on }));
    return textOfPdf((await body.next()).value);
  };

  // 3,000 + 30 + 30 x 7/28
  expect(await letterFor("2026-02-22")).toContain("A payment of $3,037.50");
  await bank.liveTo("2026-02-22");
  await payIn(owner, accountId, "3037.50");
  await bank.liveTo("2026-03-16");

  expect(await letterFor()).toContain("nothing is owed");
  expect((await holder.refused(readPayoff, { accountId, on: "2026-03-15" })).code).toBe(
    "day-out-of-range",
  );
});
