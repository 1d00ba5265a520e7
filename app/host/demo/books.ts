import { openAccount } from "~/accounts/opening/open-account.server";
import { placeHold } from "~/accounts/spending/holds.server";
import { grantOverdraft } from "~/accounts/spending/overdraft.server";
import { uploadBatch } from "~/batches/manage-batches.server";
import { declareDividend } from "~/books/dividends.server";
import { lockMonth } from "~/books/periods.server";
import { postJournal } from "~/books/post-journal.server";
import { deposit } from "~/counter/deposit.server";
import { closeTill } from "~/counter/tills/close-till.server";
import { openTill, setTills } from "~/counter/tills/use-till.server";
import { createAccountType } from "~/products/create-account-type.server";
import { addFee } from "~/products/fees/fees.server";
import { addDays, addMonths } from "~/values/calendar";
import type { DemoBank } from "./demo-bank";

export function journal(
  { accountant, branchIds }: DemoBank,
  description: string,
  debit: string,
  credit: string,
  amount: string,
): Promise<unknown> {
  return accountant.do(postJournal, {
    branchId: branchIds[0],
    description,
    account1: debit,
    debit1: amount,
    account2: credit,
    credit2: amount,
  });
}

export async function payInCapital(bank: DemoBank): Promise<void> {
  await journal(bank, "Opening capital", "1100", "3000", "250000");
  for (const branchId of bank.branchIds)
    await bank.owner.do(postJournal, {
      branchId,
      description: "Cash drawn for the vault",
      account1: "1000",
      debit1: "40000",
      account2: "1100",
      credit2: "40000",
    });
}

export async function payTheMonthsBills(bank: DemoBank): Promise<void> {
  await journal(bank, "Rent", "6100", "1100", "120");
  await journal(bank, "Salaries", "6000", "1100", "260");
}

/** Gives a bank shares and a current account with fees. Returns what is left for its last day. */
export async function becomeCreditUnion(bank: DemoBank): Promise<(today: string) => Promise<void>> {
  const {
    owner,
    teller,
    branchIds: [branchId],
  } = bank;
  const typeOf = async (terms: object): Promise<string> =>
    (await owner.do(createAccountType, { kind: "investment", ...terms })).accountTypeId;
  const sharesId = await typeOf({
    name: "Member Shares",
    interestRate: "0",
    shares: "on",
    taxRate: "15",
  });
  const currentId = await typeOf({
    name: "Current Account",
    interestRate: "0.5",
    tierAbove1: "1000",
    tierRate1: "1.5",
    taxRate: "15",
    overdraftRate: "14",
  });
  await owner.do(addFee, {
    accountTypeId: currentId,
    name: "Monthly fee",
    event: "month-end",
    amount: "2",
  });
  const member = {
    name: "Mo Member",
    identityNumber: "DEMO-MEMBER",
    email: "member@people.example",
    branchId,
  };
  await owner.do(openAccount, { ...member, accountTypeId: sharesId, amount: "500" });
  const { accountId } = await owner.do(openAccount, {
    ...member,
    accountTypeId: currentId,
    amount: "2400",
  });

  return async (today) => {
    await owner.do(declareDividend, {
      accountTypeId: sharesId,
      firstDay: addDays(today, -90),
      lastDay: addDays(today, -1),
      rate: "3",
    });
    await owner.do(lockMonth, { month: addMonths(today, -2).slice(0, 7) });
    await owner.do(grantOverdraft, { accountId, limit: "300" });
    await teller.do(placeHold, {
      accountId,
      amount: "150",
      reason: "Deposit for a hall that was hired",
    });
    await teller.do(deposit, {
      accountId,
      amount: "640",
      method: "cheque",
      chequeNumber: "000123",
    });
    const rows = bank.accounts
      .slice(0, 3)
      .map(({ number }) => `${number},25.00,Hall hire refunded`);
    await owner.do(uploadBatch, {
      fromAccountNumber: "1100",
      branchId,
      file: new File([["Account number,Amount,Remarks", ...rows].join("\n")], "refunds.csv"),
    });
    await owner.do(setTills, { branchId, on: "on" });
    const { tillId } = await teller.do(openTill, { branchId, amount: "1000" });
    await teller.do(closeTill, { tillId, count1: "9", count2: "1", count3: "2", count5: "1" });
    await teller.do(openTill, { branchId, amount: "1000" });
  };
}
