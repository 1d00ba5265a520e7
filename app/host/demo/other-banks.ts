import { viewAccount } from "~/accounts/view-account.server";
import { addCorrespondent } from "~/clearing/correspondents.server";
import { makePaymentFile } from "~/clearing/make-file.server";
import { ownLinesIn, selectItems } from "~/clearing/reconcile/items.server";
import { matchLines } from "~/clearing/reconcile/match.server";
import { confirmStatement } from "~/clearing/statements/confirm-statement.server";
import { uploadStatement } from "~/clearing/statements/take-statement.server";
import { cancelPayment, rejectPayment } from "~/clearing/take-back.server";
import { payOutside } from "~/payments/outside/pay-outside.server";
import type { Actor, Stage } from "./actor";
import { journal } from "./books";
import { CORRESPONDENT, PAYEES_ELSEWHERE } from "./cast";
import type { DemoBank } from "./demo-bank";
import { fictionalStatement } from "./statement-file";

/** The last days of a bank that has begun to pay other banks. Returns what happens so many days before the end. */
export function dealWithOtherBanks(
  stage: Stage,
  bank: DemoBank,
  { holder, accountId }: { holder: Actor; accountId: string },
): (daysLeft: number) => Promise<void> {
  const { owner, accountant } = bank;
  const { power, dentist, club } = PAYEES_ELSEWHERE;
  const pay = async (payee: object, amount: string, remarks: string): Promise<string> =>
    (await holder.do(payOutside, { ...payee, accountId, amount, remarks })).paymentId;

  return async (daysLeft) => {
    if (daysLeft === 6) {
      await owner.do(addCorrespondent, { ...CORRESPONDENT, branchId: bank.branchIds[0] });
      await journal(bank, `Funds placed with ${CORRESPONDENT.name}`, "1101", "1100", "20000");
      await pay(power, "84.20", "Electricity");
      await pay(dentist, "120", "Check-up");
      await accountant.do(makePaymentFile);
    }
    if (daysLeft === 2) await takeStatement(stage, bank, accountId);
    if (daysLeft === 0) {
      const paymentId = await pay(club, "45", "Mooring");
      await pay(dentist, "65", "Filling");
      await accountant.do(makePaymentFile);
      await accountant.do(rejectPayment, { paymentId, reason: "The payee's account is closed." });
      await holder.do(cancelPayment, { paymentId: await pay(power, "910", "Electricity") });
      await pay(power, "91", "Electricity");
    }
  };
}

/** It shows the first file as paid and brings a wage. A charge and a stranger's money are left to reconcile. */
async function takeStatement(
  stage: Stage,
  { id, owner, accountant }: DemoBank,
  accountId: string,
): Promise<void> {
  const { number } = (await owner.do(viewAccount, { accountId })).account;
  const today = stage.now.toISOString().slice(0, 10);
  const file = fictionalStatement(CORRESPONDENT.accountNumber, today, 2_000_000n, [
    { cents: -20_420n, note: "Payment file" },
    {
      cents: 184_050n,
      note: "Credit transfer",
      from: { name: "Specimen Shipping Ltd", account: "00000404", reference: `Wages ${number}` },
    },
    {
      cents: 7_500n,
      note: "Credit transfer",
      from: { name: "Jo Pretendo", account: "00000505", reference: "Birthday, for Casey Sample" },
    },
    { cents: -1_250n, note: "Account charge" },
  ]);
  await accountant.do(confirmStatement, await accountant.do(uploadStatement, { file }));

  const { db } = stage.runtime;
  const opening = await selectItems(db)
    .where("statementItems.bankId", "=", id)
    .where("isOpening", "=", true)
    .executeTakeFirstOrThrow();
  const lines = (await ownLinesIn(db, [opening.book])).map((line) => line.id);
  await accountant.do(matchLines, { itemId: opening.id, lines });
}
