import { openAccount } from "~/accounts/opening/open-account.server";
import { deposit } from "~/counter/deposit.server";
import { logLoanContact } from "~/lending/arrears/chase.server";
import { rescheduleLoan } from "~/lending/arrears/reschedule.server";
import { writeOffLoan } from "~/lending/arrears/write-off.server";
import { acceptOffer } from "~/lending/offers/answer-offer.server";
import { makeOffer } from "~/lending/offers/make-offer.server";
import { payOut } from "~/lending/offers/pay-out.server";
import { setCollection } from "~/lending/repaying/arrange.server";
import { askForSecurity } from "~/lending/security/ask-security.server";
import { noteCollateral } from "~/lending/security/collateral.server";
import { answerGuarantee } from "~/lending/security/guarantees.server";
import { setLendingSettings } from "~/lending/settings.server";
import { createAccountType } from "~/products/create-account-type.server";
import { addFee } from "~/products/fees/fees.server";
import { addDays } from "~/values/calendar";
import { HOLDER } from "./cast";
import { type DemoBank, openDemoAccount } from "./demo-bank";

type Story = (day: number, today: string) => Promise<unknown> | undefined;

const borrower = (name: string, serial: number): object => ({
  name,
  identityNumber: `DEMO-LOAN-${serial}`,
  phone: `202-555-019${serial}`,
});

/** A guaranteed loan that is collected, one that is late, one rescheduled, one written off, and an open offer. */
export async function beginLending(bank: DemoBank, holdersAccountId: string): Promise<Story> {
  const { owner, teller, branchIds } = bank;
  const bands = { days1: 0, percent1: "1", days2: 31, percent2: "25", days3: 91, percent3: "75" };
  await owner.do(setLendingSettings, { apr: "us", ...bands });
  const { accountTypeId } = await owner.do(createAccountType, {
    ...{ name: "Market Loan", kind: "loan", interestRate: "14", termMonths: 12, method: "flat" },
    ...{ mostAmount: "10000", mostInstalments: 36, reminderDays: 3, closesWhenPaid: true },
  });
  await owner.do(addFee, { accountTypeId, name: "Arrangement fee", event: "payout", percent: "1" });
  const late = { name: "Late fee", event: "late-instalment", percent: "1.5", toleranceDays: 5 };
  await owner.do(addFee, { accountTypeId, ...late });

  const lend = async (fields: object): Promise<{ accountId: string }> => {
    const { accountId } = await owner.do(openAccount, {
      branchId: branchIds[0],
      accountTypeId,
      ...fields,
    });
    return { accountId };
  };
  const offer = async (amount: string): Promise<{ accountId: string }> =>
    owner.do(makeOffer, { ...(await lend({ ...HOLDER, amount, payout: "later" })), amount });

  const good = await offer("2400");
  const { number } = await openDemoAccount(bank, {
    ...borrower("Gale Guarantor", 0),
    amount: "1500",
  });
  const asked = await teller.do(askForSecurity, { ...good, accountNumber: number, amount: "1200" });
  await teller.do(answerGuarantee, { ...asked, decision: "consent" });
  await teller.do(noteCollateral, { ...good, note: "A fictional market stall", value: "900" });
  await teller.do(acceptOffer, good);
  await teller.do(payOut, { ...good, toAccountId: holdersAccountId });
  await teller.do(setCollection, { ...good, fromAccountId: holdersAccountId });

  const slow = await lend({ ...borrower("Lee Latecomer", 1), amount: "1800" });
  const renewed = await lend({ ...borrower("Robin Restart", 2), amount: "3000" });
  const lost = await lend({ ...borrower("Wren Walkaway", 3), amount: "600" });
  const deeds: Record<number, (today: string) => Promise<unknown>> = {
    60: () => teller.do(deposit, { ...slow, amount: "345" }),
    130: () =>
      owner.do(rescheduleLoan, { ...renewed, instalments: 24, reason: "The stall was flooded." }),
    140: () => owner.do(writeOffLoan, { ...lost, reason: "No address is known." }),
    145: () => teller.do(deposit, { ...lost, amount: "50" }),
    148: (today) =>
      teller.do(logLoanContact, {
        ...{ ...slow, channel: "phone", notes: "Will pay after the fair." },
        ...{ promisedAmount: "350", promisedBy: addDays(today, 10) },
      }),
    150: () => offer("1500"),
  };
  return (day, today) => deeds[day]?.(today);
}
