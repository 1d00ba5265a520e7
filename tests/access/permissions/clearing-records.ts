import { makePaymentFile } from "~/clearing/make-file.server";
import { uploadStatement } from "~/clearing/statements/take-statement.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { journal } from "../../support/books";
import {
  addOwnAccount,
  bookFirstStatement,
  PAYEE_ELSEWHERE,
  statementFile,
} from "../../support/own-account";
import { rowsOf } from "../../support/sql";

const pay = async (bank, amount) =>
  (await bank.owner.do(payOutside, { ...PAYEE_ELSEWHERE, accountId: await bank.open(), amount }))
    .paymentId;

/** A payment that has been sent, one that is on its way, and a credit and a debit that nobody has placed. */
export async function clearingRecords(world, bank, otherBank) {
  const { owner } = bank;
  // So that the other bank's owner has something to do at their own bank.
  await addOwnAccount(otherBank);
  await pay(otherBank, "1");

  const { correspondentId } = await addOwnAccount(bank);
  const sentPaymentId = await pay(bank, "7");
  await owner.do(makePaymentFile);
  await bookFirstStatement(bank, [{ amount: "-7.00" }, { amount: "20.00" }, { amount: "-13.00" }]);
  await pay(bank, "3");
  const { fileId } = await owner.do(makePaymentFile);
  const { entryId } = await journal(bank, "1100", "3000", "20");
  const nextStatement = statementFile({ id: "2", entries: [{ amount: "1.00" }] });
  const idOf = async (table, where) => String((await rowsOf(world, table, where))[0].id);

  return {
    correspondentId,
    sentPaymentId,
    fileId,
    nextStatement,
    uploadId: (await owner.do(uploadStatement, { file: nextStatement })).uploadId,
    creditId: await idOf("statementItems", { openMinor: 2000n }),
    debitId: await idOf("statementItems", { openMinor: -1300n }),
    ownLineId: await idOf("lines", { entryId, book: "other-banks" }),
  };
}
