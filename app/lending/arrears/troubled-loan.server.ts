import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { type Account, findAccount, headingOf } from "~/accounts/accounts.server";
import { loanViewOf } from "~/accounts/loans/loan-view.server";
import { refuseIfChequeWaits } from "~/accounts/spending/waiting-cheque.server";
import { findCustomer } from "~/customers/customers.server";
import { refuseIfRelatedHolder } from "~/customers/related.server";
import { bookInterestSoFar } from "~/interest/book-interest.server";
import type { LoanBasis } from "~/interest/interest-basis.server";
import { businessDate } from "~/values/business-date";
import { historyOfLoan, runningLoan } from "../loans.server";
import { guarantorsOf } from "../security/securities.server";

/** The page of a manager's form about a loan that is in trouble. */
export function loanFormFor(permission: "loan.reschedule" | "loan.write-off") {
  return operation({
    name: `${permission}.form`,
    permission,
    reads: true,
    input: z.object({ accountId: ref("account") }),
    async run({ db, now, input, bank, offer }) {
      const account = await findAccount(db, input.accountId);
      return {
        account: headingOf(account),
        loan: await loanViewOf(db, account, bank, businessDate(bank, now)),
        offer: offer(permission, "change-status"),
      };
    },
  });
}

/** A loan with its interest charged to today. What it owes must be certain, and nothing to the caller's own savings. */
export async function troubledLoan(
  context: BankContext,
  id: string,
  deed: string,
): Promise<{ account: Account; loan: LoanBasis }> {
  const { db } = context;
  const { account } = await runningLoan(context, id);
  await refuseIfChequeWaits(db, id, `this loan cannot be ${deed}`);
  for (const { customerId } of await guarantorsOf(db, id))
    await refuseIfRelatedHolder(context, await findCustomer(db, customerId));
  await bookInterestSoFar(context, id);
  return { account, loan: await historyOfLoan(context, id) };
}
