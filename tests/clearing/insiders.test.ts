import { expect, test } from "vitest";
import { makePaymentFile } from "~/clearing/make-file.server";
import { creditCustomer, matchReturn, sendBack } from "~/clearing/reconcile/place-money.server";
import { confirmStatement } from "~/clearing/statements/confirm-statement.server";
import { recheckStatement } from "~/clearing/statements/take-statement.server";
import { cancelPayment, rejectPayment } from "~/clearing/take-back.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { runFileJobs } from "~/host/file-worker";
import { suspendStaff } from "~/staff/administer-staff.server";
import { mt940File } from "../support/bank-statements";
import { accountRow } from "../support/banks";
import { faultsOf } from "../support/books";
import { about } from "../support/controls";
import { fateOf, twinOf } from "../support/insiders";
import { balancesOf, moveTo } from "../support/money";
import { clearingBank, PAYEE } from "../support/other-banks";
import { rowsOf } from "../support/sql";

test("nobody gets under four eyes by small files or statements, a cancellation, a rejection or a sending back", async () => {
  const { bank, owner, pay, book, openItems, paymentRow } = await clearingBank();
  const [accountant, manager] = [await bank.hire("accountant"), await bank.hire("manager")];
  const [first, second, large] = [await pay("60"), await pay("60"), await pay("101")];
  await owner.do(setFourEyes, { amount: "100" });
  const fileUpTo = async (payment) =>
    accountant.do(makePaymentFile, { upTo: String((await paymentRow(payment)).position) });

  expect({
    oneFile: await fateOf(fileUpTo(first)),
    another: await fateOf(fileUpTo(second)),
    cancelled: await fateOf(manager.do(cancelPayment, large)),
    rejected: await fateOf(accountant.do(rejectPayment, { ...first, reason: "They said so" })),
    inAndOut: await fateOf(
      book({ entries: [{ amount: "70.00" }, { amount: "-70.00" }] }, accountant),
    ),
    oneStatement: await fateOf(book({ entries: [{ amount: "70.00" }] }, accountant)),
    next: await fateOf(
      book({ id: 2, opening: "70.00", entries: [{ amount: "70.00" }] }, accountant),
    ),
    sentOn: await fateOf(accountant.do(sendBack, { itemId: (await openItems())[0].id, ...PAYEE })),
  }).toEqual({
    oneFile: "done",
    another: "waits",
    cancelled: "waits",
    rejected: "waits",
    inAndOut: "waits",
    oneStatement: "done",
    next: "waits",
    sentOn: "waits",
  });
});

test("what is booked is what was shown, credits nobody who had a hand in it, and ends with its confirmer", async () => {
  const { bank, world, owner, accountId, number, upload } = await clearingBank();
  const accountant = await bank.hire("accountant");
  const own = await accountRow(
    world,
    await bank.open({ email: twinOf(accountant).email, amount: "0" }),
  );
  const closing = await accountRow(world, await bank.open({ amount: "0" }));
  const sent = await upload(
    {
      entries: [own.number, closing.number, number].map((reference) => ({
        amount: "10.00",
        reference,
      })),
    },
    accountant,
  );
  await moveTo(owner, closing.id, "closed");
  expect(await fateOf(owner.do(confirmStatement, sent))).toBe("out-of-date");
  await owner.do(recheckStatement, sent);
  await owner.do(confirmStatement, sent);
  expect(await balancesOf(world, own.id, accountId)).toEqual([0n, 101_000n]);

  const entries = Array(501).fill({ amount: "1.00", reference: number });
  const large = await accountant.do(
    confirmStatement,
    await upload({ id: 2, opening: "30.00", entries }),
  );
  await owner.do(suspendStaff, await about(accountant));
  await runFileJobs(world.runtime, world.log);
  expect(await rowsOf(world, "statementUploads", { id: large.uploadId })).toMatchObject([
    { status: "faulty", failure: expect.stringContaining("no longer active") },
  ]);
  expect(await balancesOf(world, accountId)).toEqual([101_000n]);
});

test("neither another format, typed balances, a token sum nor an early return pays anybody twice", async () => {
  const { world, owner, accountId, number, pay, file, book, upload, openItems } =
    await clearingBank();
  const [paid, filed] = [await pay("100"), await pay("40")];
  await file();
  const swept = {
    entries: [
      { amount: "-100.00", endToEndId: paid.endToEndId },
      { amount: "0.01", endToEndId: paid.endToEndId },
      { amount: "40.00", endToEndId: filed.endToEndId },
      { amount: "59.99", reference: number },
    ],
  };
  await book(swept);
  const [token, early] = await openItems();
  const table = await upload(
    new File([`Date,Amount,Reference\n2026-03-02,59.99,${number}\n`], "day.csv"),
  );
  const columns = { dateColumn: "Date", amountColumn: "Amount", referenceColumn: "Reference" };

  expect([
    await fateOf(upload(mt940File(swept))),
    await fateOf(
      upload({ id: 9, entries: [...swept.entries, { amount: "5.00", date: "2026-03-03" }] }),
    ),
    await fateOf(
      owner.do(recheckStatement, { ...table, ...columns, opening: "0.00", closing: "59.99" }),
    ),
    await fateOf(owner.do(matchReturn, { itemId: token.id, paymentId: paid.paymentId })),
    await fateOf(owner.do(creditCustomer, { itemId: early.id, toAccountNumber: number })),
  ]).toEqual([
    "already-booked",
    "statement-overlaps",
    "statement-overlaps",
    "too-little",
    "names-our-payment",
  ]);
  expect(await balancesOf(world, accountId)).toEqual([91_999n]);
  expect(await faultsOf(world)).toEqual([]);
});
