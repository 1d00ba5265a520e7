import { expect, test } from "vitest";
import {
  matchCheques,
  matchLines,
  matchPayments,
  pairItems,
} from "~/clearing/reconcile/match.server";
import {
  bookItem,
  creditCustomer,
  matchReturn,
  sendBack,
} from "~/clearing/reconcile/place-money.server";
import { viewItem, viewReconciliation } from "~/clearing/reconcile/views.server";
import { confirmStatement } from "~/clearing/statements/confirm-statement.server";
import { rejectPayment } from "~/clearing/take-back.server";
import { camtText, mt940File } from "../support/bank-statements";
import { accountRow } from "../support/banks";
import { faultsOf, figuresOf, journal, payCheque } from "../support/books";
import { balancesOf, moveTo, refusalOf, reverse } from "../support/money";
import { clearingBank, OTHER_PAYEE, PAYEE } from "../support/other-banks";
import { outcomeOf } from "../support/people";
import { query, rowsOf } from "../support/sql";

test("a statement credits, matches and leaves over, and a person settles the rest", async () => {
  const { bank, world, owner, accountId, number, pay, file, book, books, openItems, statusOf } =
    await clearingBank();
  const frozen = await accountRow(world, await bank.open({ amount: "0" }));
  await moveTo(owner, frozen.id, "closed");
  const [sent, returned] = [await pay("100"), await pay("40", OTHER_PAYEE)];
  await file();
  const wage = { amount: "500.00", reference: `Wages ${number}` };
  await book({
    entries: [
      { amount: "-100.00", endToEndId: sent.endToEndId },
      { amount: "-40.00", endToEndId: returned.endToEndId },
      { amount: "40.00", endToEndId: returned.endToEndId },
      wage,
      wage,
      { amount: "999.00", reference: number, status: "PDNG" },
      { amount: "70.00", reference: "For Casey" },
      { amount: "11.00", reference: `${number} ${frozen.number}`, ...PAYEE },
      { amount: "12.00", reference: frozen.number },
      { amount: "-5.00", note: "Charges" },
    ],
  });
  expect([await statusOf(sent), await statusOf(returned)]).toEqual(["paid", "returned"]);
  expect(await balancesOf(world, accountId)).toEqual([190_000n]);
  expect(await books()).toEqual([988, 0, -88]);
  expect(await faultsOf(world)).toEqual([]);

  const [unknown, ambiguous, closed, charge] = await openItems();
  const credit = () =>
    outcomeOf(owner.do(creditCustomer, { itemId: unknown.id, toAccountNumber: number }));
  expect((await Promise.all([credit(), credit()])).toSorted()).toEqual(["already-settled", "done"]);
  expect(await outcomeOf(owner.do(sendBack, { itemId: ambiguous.id, ...OTHER_PAYEE }))).toBe(
    "not-the-sender",
  );
  await owner.do(sendBack, { itemId: ambiguous.id, ...PAYEE });
  await owner.do(bookItem, { itemId: charge.id, code: "6900" });
  expect(await books()).toEqual([988, -11, -12]);

  // The money did come, so what is undone waits again.
  const [{ entryId }] = await rowsOf(world, "itemOutcomes", { itemId: unknown.id });
  await reverse(owner, { entryId });
  const [{ paymentId }] = await rowsOf(world, "itemOutcomes", { itemId: ambiguous.id });
  await owner.do(rejectPayment, { paymentId, reason: "No such account" });
  expect((await openItems()).map(({ id }) => id)).toEqual([unknown.id, ambiguous.id, closed.id]);
  expect(await books()).toEqual([988, 0, -93]);
  expect((await owner.do(viewReconciliation, {})).report).toMatchObject({
    theirs: { amount: "988.00" },
    ours: { amount: "988.00" },
    unexplained: { amount: "0.00" },
  });
  expect(await faultsOf(world)).toEqual([]);

  await query(world, `update statement_items set open_minor = 0 where id = '${closed.id}'`);
  expect(await faultsOf(world)).toEqual([
    expect.stringContaining("it stands at 93.00, and its records add up to 81.00"),
    expect.stringContaining("moved by 988.00, and 976.00 is accounted for"),
  ]);
});

test("a file's total matches its payments, and a short return comes back once, by hand", async () => {
  const { world, owner, accountId, pay, file, book, books, openItems, statusOf } =
    await clearingBank();
  const [first, second] = [await pay("100"), await pay("40")];
  await file();
  const third = await pay("7");
  await file();
  const short = { amount: "97.00", endToEndId: first.endToEndId };
  await book(mt940File({ entries: [{ amount: "-140.00" }, { amount: "-7.50" }, short, short] }));
  expect(await Promise.all([first, second, third].map(statusOf))).toEqual([
    "paid",
    "paid",
    "filed",
  ]);

  const [withCharge, back, again] = await openItems();
  expect(
    await owner.do(matchPayments, { itemId: withCharge.id, payments: [third.paymentId] }),
  ).toEqual({ isSettled: false });
  const giveBack = ({ itemId }) =>
    outcomeOf(owner.do(matchReturn, { itemId, paymentId: first.paymentId }));
  expect([await giveBack(back), await giveBack(again)]).toEqual(["done", "not-sent"]);
  expect(await balancesOf(world, accountId)).toEqual([95_000n]);
  expect(await books()).toEqual([46.5, 0, -96.5]);
  expect(await faultsOf(world)).toEqual([]);
});

test("an opening balance, cheques, a journal and a correction are each matched", async () => {
  const { bank, world, owner, accountId, book, books, openItems } = await clearingBank();
  const { chequeId } = await payCheque(owner, accountId, "60");
  await journal(bank, "1101", "1000", "200");
  await book({
    opening: "5000.00",
    entries: ["60.00", "200.00", "9.00", "-9.00"].map((amount) => ({ amount })),
  });
  const report = async () => (await owner.do(viewReconciliation, {})).report;
  expect(await report()).toMatchObject({
    differences: { length: 2 },
    unexplained: { amount: "0.00" },
  });

  const [opening, cheques, cash, mistake, correction] = await openItems();
  await owner.do(bookItem, { itemId: opening.id, code: "3000" });
  await owner.do(matchCheques, { itemId: cheques.id, cheques: [chequeId] });
  const { candidates } = await owner.do(viewItem, { itemId: cash.id });
  await owner.do(matchLines, {
    itemId: cash.id,
    lines: [candidates.lines[0].id ?? candidates.lines[0].value],
  });
  await owner.do(pairItems, { itemId: mistake.id, otherId: correction.id });

  expect(await openItems()).toEqual([]);
  expect(await books()).toEqual([5260, 0, 0]);
  expect(await figuresOf(bank, accountId)).toEqual(["1060.00", "1060.00"]);
  expect(await report()).toMatchObject({ differences: [], unexplained: { amount: "0.00" } });
  expect(await faultsOf(world)).toEqual([]);
});

test("a statement is booked once, and an unfit one is refused with its cause", async () => {
  const { world, owner, accountId, number, upload } = await clearingBank();
  const first = { entries: [{ amount: "10.00", reference: number }] };
  const twins = [await upload(first), await upload(first)];
  const outcomes = await Promise.all(
    twins.map((one) => outcomeOf(owner.do(confirmStatement, one))),
  );
  expect(outcomes.toSorted()).toEqual(["already-booked", "done"]);

  const next = { ...first, id: 2, opening: "10.00" };
  const [xml, fileOf] = [camtText(next), (content) => new File([content], "statement.xml")];
  for (const [statement, cause] of [
    [first, /booked already/],
    [{ ...first, entries: [] }, /other balances/],
    [{ ...next, opening: "12.50" }, /gap of €2\.50/],
    [{ ...next, closing: "21.00" }, /1\.00/],
    [{ ...next, date: "2026-12-03" }, /has not come yet/],
    [{ ...next, account: PAYEE.iban }, /not recorded/],
    [{ ...next, currency: "CHF" }, /in CHF/],
    [fileOf(xml.slice(0, -60)), /cut off/],
    [fileOf(xml.replace("<Document", "<!DOCTYPE Document><Document")), /DOCTYPE/],
    [fileOf(xml.replace("<Ntry>", `${"<a>".repeat(5000)}<Ntry>`)), /nest|deep/],
    [fileOf(Buffer.alloc(50 * 2 ** 20 + 1)), /50 MiB/],
  ])
    expect((await refusalOf(world, () => upload(statement))).message).toMatch(cause);
  expect(await balancesOf(world, accountId)).toEqual([101_000n]);
});
