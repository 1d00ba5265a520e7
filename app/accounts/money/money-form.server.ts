import { z } from "zod";
import type { BankContext, Offer } from "~/access/model/context";
import type { Operation } from "~/access/model/operation";
import type { Permission } from "~/access/model/roles";
import type { Activity } from "~/access/model/suspension-rules";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { withBalances } from "~/ledger/available";
import type { Posted } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import type { Money } from "~/values/money";
import { text } from "~/values/text";
import { typedAmount } from "~/values/typed-amount";
import type { AccountHeading } from "../accounts.server";
import { findAccount, headingOf } from "../accounts.server";
import { type LoanView, loanViewOf } from "../loans/loan-view.server";
import { orLockedIn } from "./ready-account.server";

export const moneyFields = { amount: typedAmount, remarks: text(140).optional() };

export interface Receipt extends Posted {
  accountId: string;
}

export interface MoneyForm {
  account: AccountHeading;
  balance: Money;
  available: Money | null;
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
    run: (context) => moneyFormOf(context, context.input.accountId, permission, activity),
  });
}

export async function moneyFormOf(
  { db, now, bank, offer }: BankContext,
  accountId: string,
  permission: Permission,
  activity: Activity,
): Promise<MoneyForm> {
  const account = await findAccount(db, accountId);
  const today = businessDate(bank, now);
  const loan = await loanViewOf(db, account, bank, today);
  const offered = offer(permission, activity);
  const { balance, available } = withBalances(account, bank, today);
  return {
    account: headingOf(account),
    balance,
    available,
    offer:
      activity === "money-out" && permission !== "fee.charge"
        ? orLockedIn({ bank, now }, account, offered)
        : offered,
    loan: loan && { next: loan.next, arrears: loan.arrears, payoff: loan.payoff },
  };
}
