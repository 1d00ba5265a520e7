import { chargeFee } from "~/accounts/fees/fees-by-hand.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { acceptOffer, viewOffer } from "~/lending/offers/answer-offer.server";
import { makeOffer } from "~/lending/offers/make-offer.server";
import { askForSecurity } from "~/lending/security/ask-security.server";
import { noteCollateral } from "~/lending/security/collateral.server";
import { answerGuarantee } from "~/lending/security/guarantees.server";
import { accountRow } from "../../support/banks";
import { pdfFile } from "../../support/files";
import { payIn } from "../../support/money";
import { rowsOf } from "../../support/sql";

/** The holder's loans, one at each stage. No nominee reaches them. */
export async function loanRecords(world, bank, holder) {
  const { owner } = bank;
  const open = (fields) =>
    bank.open({ email: holder.email, accountTypeId: bank.loan, amount: "12", ...fields });
  const offered = async () => {
    const accountId = await open({ payout: "later" });
    return owner.do(makeOffer, { accountId, amount: "12" });
  };
  const accepted = await owner.do(acceptOffer, await offered());
  const running = { accountId: await open() };
  await payIn(owner, running.accountId, "3");
  await owner.do(noteCollateral, { ...running, note: "A bicycle", file: pdfFile() });
  const bad = { accountId: await open() };

  const numberOf = async (fields) => (await accountRow(world, await bank.open(fields))).number;
  const ask = async (loan, fields) =>
    owner.do(askForSecurity, { ...loan, accountNumber: await numberOf(fields), amount: "5" });
  const given = await ask(bad);
  await owner.do(answerGuarantee, { ...given, decision: "consent" });
  await owner.do(writeOffLoan, { ...bad, reason: "Gone" });

  return {
    loans: {
      offered: await offered(),
      accepted,
      running,
      agreementId: (await owner.do(viewOffer, accepted)).agreements[0].id,
      noteId: (await rowsOf(world, "collateral"))[0].id,
      feeId: (await owner.do(chargeFee, { accountId: await open(), amount: "1" })).entryId,
      asked: await ask(running, { email: holder.email }),
      given,
      guarantorNumber: await numberOf(),
    },
  };
}
