import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import type { Account } from "~/accounts/accounts.server";
import { findLoan } from "~/accounts/loans/terms.server";
import { mailHolder } from "~/accounts/mail-holder.server";
import { readyAccount } from "~/accounts/money/ready-account.server";
import { type LoanBasis, loansOf } from "~/interest/interest-basis.server";
import type { LoanStage } from "~db/vocabulary";
import type { AboutAccount, Letter } from "~emails/letter";
import { notice } from "~emails/notice";

const STAGES: Record<LoanStage, [code: string, message: string]> = {
  applied: ["no-offer", "This loan has not been offered yet."],
  offered: ["not-accepted", "The borrower has not accepted the offer yet."],
  accepted: ["already-accepted", "The offer has been accepted, and waits to be paid out."],
  running: ["already-paid-out", "This loan has already been paid out."],
  "written-off": ["written-off", "This loan has been written off."],
  void: ["not-running", "This loan has ended, and owes nothing."],
};

/** Refuses by saying how far the loan has got, unless that is one of `wanted`. */
export async function loanAt(
  { db }: Pick<BankContext, "db">,
  account: Account,
  ...wanted: LoanStage[]
): ReturnType<typeof findLoan> {
  const loan = await findLoan(db, account);
  if (!wanted.includes(loan.stage)) throw new Refusal(...STAGES[loan.stage]);
  return loan;
}

/** A locked loan that has been paid out and is on the books, with its due interest booked. */
export async function runningLoan(
  context: BankContext,
  id: string,
): Promise<{ account: Account; loan: LoanBasis }> {
  const account = await readyAccount(context, id);
  await loanAt(context, account, "running");
  return { account, loan: await historyOfLoan(context, id) };
}

export async function historyOfLoan(
  { db }: Pick<BankContext, "db">,
  id: string,
): Promise<LoanBasis> {
  const [loan] = await loansOf(db, [id]);
  if (!loan) throw new Error("A loan that has been paid out has no schedule.");
  return loan;
}

export interface Words {
  subject: string;
  what: string;
  /** A page under the account, and what its button says. */
  link?: [path: string, label: string];
}

export function letterOf({ bankName, url }: AboutAccount, { subject, what, link }: Words): Letter {
  const [path, label] = link ?? ["", "See the account"];
  return notice({ from: bankName, subject, what, link: { label, url: url + path } });
}

export function tell(
  context: BankContext,
  account: Pick<Account, "id" | "number">,
  words: (ending: string) => Words,
): Promise<void> {
  return mailHolder(context, account, (about) => letterOf(about, words(about.ending)));
}
