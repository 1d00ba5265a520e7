import { z } from "zod";
import { asWrittenBy } from "~/access/bank.server";
import type { BankContext, Offer } from "~/access/context.server";
import type { Operation } from "~/access/operation.server";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references";
import type { Permission } from "~/access/roles";
import type { Activity } from "~/access/suspension-rules";
import { text } from "~/input/text";
import { businessDate } from "~/ledger/business-date";
import type { Money } from "~/ledger/money";
import { formatMinor, money } from "~/ledger/money";
import type { Posted } from "~/ledger/post.server";
import { typedAmount } from "~/ledger/typed-amount";
import { moneyLeft } from "~emails/money-left";
import type { Account, AccountHeading } from "../accounts.server";
import { findAccount, headingOf } from "../accounts.server";
import { mailHolder } from "../mail-holder.server";
import type { LoanView } from "../terms/interest-view.server";
import { interestViewOf } from "../terms/interest-view.server";
import { orLockedIn } from "./ready-account.server";

export const moneyFields = { amount: typedAmount, remarks: text(140).optional() };

export interface Receipt extends Posted {
  accountId: string;
}

export interface MoneyForm {
  account: AccountHeading;
  balance: Money;
  offer: Offer;
  loan: Pick<LoanView, "next" | "arrears" | "payoff"> | null;
}

/** The page of a form that moves money. It is shown, with the reason, even when that is barred. */
export function moneyFormFor(permission: Permission, activity: Activity): Operation<MoneyForm> {
  return operation({
    name: `${permission}.form`,
    permission,
    reads: true,
    input: z.object({ accountId: ref("account") }),
    async run({ db, now, input, bank, offer }) {
      const account = await findAccount(db, input.accountId);
      const today = businessDate(bank, now);
      const { loan } =
        account.kind === "loan" ? await interestViewOf(db, account, bank, today) : { loan: null };
      const offered = offer(permission, activity);
      return {
        account: headingOf(account),
        balance: money(account.balanceMinor, bank),
        offer: activity === "money-out" ? orLockedIn({ bank, now }, account, offered) : offered,
        loan: loan && { next: loan.next, arrears: loan.arrears, payoff: loan.payoff },
      };
    },
  });
}

export function tellMoneyLeft(
  context: BankContext,
  account: Account,
  amountMinor: bigint,
  description: string,
  { reference }: Posted,
): Promise<void> {
  const amount = formatMinor(amountMinor, asWrittenBy(context.bank));
  return mailHolder(context, account, (about) =>
    moneyLeft({ ...about, amount, description, reference }),
  );
}
