import type { BankContext } from "~/access/model/context";
import { lastDayFinder } from "~/banks/calendar.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { loansOf } from "~/interest/interest-basis.server";
import { repaymentRecordOf } from "~/interest/loans/repayment-record";
import { withBalances } from "~/ledger/available";
import { businessDate } from "~/values/business-date";
import { type Account, describeAccount, selectAccounts } from "../accounts.server";

const MOST_ACCOUNTS = 100;

/** An applicant's other accounts. Of those at branches out of the caller's reach, only how their loans have gone. */
export async function applicantsAccounts(context: BankContext, application: Account) {
  const { db, now, bank, scope } = context;
  const today = businessDate(bank, now);
  const accounts = await selectAccounts(db)
    .select(
      scope({ branch: "accounts.branchId", account: "accounts.id" }, "account.view").as(
        "isInReach",
      ),
    )
    .where("customerId", "=", application.customerId)
    .where("accounts.id", "<>", application.id)
    .orderBy("openedAt", "desc")
    .limit(MOST_ACCOUNTS)
    .execute();
  const loanIds = accounts.filter(({ kind }) => kind === "loan").map(({ id }) => id);
  const [loans, lastDayFor] = [await loansOf(db, loanIds), await lastDayFinder(db, bank)];

  return (await withLoanMarks(context, accounts)).flatMap((account, index) => {
    const { id, isInReach, status, loan: mark, branchName } = account;
    const loan = loans.find((one) => one.id === id);
    if (!isInReach && !loan) return [];
    return {
      ...{ status, loan: mark },
      id: isInReach ? id : String(index),
      name: isInReach ? describeAccount(account) : `A loan at ${branchName}`,
      balance: isInReach ? withBalances(account, bank, today).balance : null,
      record: loan ? repaymentRecordOf(loan, today, lastDayFor) : null,
    };
  });
}
