import { addCorrespondent } from "~/clearing/correspondents.server";
import { makePaymentFile } from "~/clearing/make-file.server";
import { listOpenItems } from "~/clearing/reconcile/views.server";
import { confirmStatement } from "~/clearing/statements/confirm-statement.server";
import { uploadStatement } from "~/clearing/statements/take-statement.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import { CORRESPONDENT_IBAN, camtFile } from "./bank-statements";
import { accountRow } from "./banks";
import { trialBalance } from "./books";
import { bankOn } from "./interest";
import { rowsOf } from "./sql";

// Both are examples in the IBAN registry.
export const PAYEE = { name: "Example Plumbing", iban: "NL91ABNA0417164300" };
export const OTHER_PAYEE = { name: "Sample Roofing", iban: "BE68539007547034" };
export const CORRESPONDENT = {
  name: "Example Central",
  iban: CORRESPONDENT_IBAN,
  town: "Berlin",
  country: "DE",
};

/** A bank in euros with one correspondent, and a holder who has 1,000.00. */
export async function clearingBank() {
  const bank = await bankOn("2026-03-02", { currency: "EUR" });
  const { world, owner } = bank;
  await owner.do(addCorrespondent, CORRESPONDENT);
  const { holder, accountId } = await bank.customer({ amount: "1000" });
  const paymentRow = async ({ paymentId }) =>
    (await rowsOf(world, "outsidePayments", { id: paymentId }))[0];
  const upload = (statement, by = owner) =>
    by.do(uploadStatement, { file: statement instanceof File ? statement : camtFile(statement) });
  return {
    ...{ bank, world, owner, holder, accountId, paymentRow, upload },
    number: (await accountRow(world, accountId)).number,
    async pay(amount, fields, by = holder) {
      const receipt = await by.do(payOutside, { accountId, amount, ...PAYEE, ...fields });
      return { ...receipt, endToEndId: (await paymentRow(receipt)).endToEndId };
    },
    statusOf: async (payment) => (await paymentRow(payment)).status,
    file: (by = owner) => by.do(makePaymentFile, {}),
    book: async (statement, by = owner) => by.do(confirmStatement, await upload(statement, by)),
    openItems: async () =>
      (await owner.do(listOpenItems, {})).items.rows.map((row) => ({ ...row, itemId: row.id })),
    /** The correspondent, Payments in transit and Unidentified receipts, with a credit negative. */
    async books() {
      const balances = await trialBalance(bank, {});
      return ["1101", "2100", "2150"].map((code) => Number(balances[code] ?? 0));
    },
  };
}
