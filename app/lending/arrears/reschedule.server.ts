import { asWrittenBy } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { restartInterest } from "~/accounts/loans/mend.server";
import { previewOf, quoteOf, termFacts } from "~/accounts/loans/quote.server";
import { ownTerms, termsWithin } from "~/accounts/loans/terms.server";
import type { LoanBasis } from "~/interest/interest-basis.server";
import { debtOf } from "~/interest/loans/debt";
import { firstSchedule, type Schedule } from "~/interest/loans/loan";
import { instalments } from "~/interest/loans/loan-fields";
import { keepSchedules } from "~/interest/loans/schedules.server";
import { clearAmount, clearLoan } from "~/ledger/acting-alone.server";
import { findAccountType } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { formatMinor, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { tell } from "../loans.server";
import { keepAgreement } from "../papers/agreements.server";
import { tellGuarantors } from "../security/securities.server";
import { loanFormFor, troubledLoan } from "./troubled-loan.server";

export const viewRescheduleForm = loanFormFor("loan.reschedule");

/** Principal and interest to today make the new principal. Fees bear no interest, so they stay owed beside it. */
export const rescheduleLoan = operation({
  name: "loan.reschedule",
  input: ownTerms.extend({
    accountId: ref("account"),
    instalments,
    reason: paragraph(500, "Give a reason."),
  }),
  activity: "change-status",
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, now, input, bank, caller, audit, review } = context;
    const { accountId, reason } = input;
    const { account, loan } = await troubledLoan(context, accountId, "rescheduled");
    const today = businessDate(bank, now);
    const { schedule: old, principalMinor, interestMinor, feesMinor } = debtOf(loan);
    const amountMinor = principalMinor + interestMinor;
    if (amountMinor <= 0n) throw new Refusal("nothing-owed", "Nothing is owed on this loan.");

    const type = await findAccountType(context, account.accountTypeId);
    const agreed = {
      ...(await termsWithin(context, type, { ...input, grace: input.grace ?? 0 }, old.rate)),
      ...{ method: old.method, frequency: old.frequency, dayCount: old.dayCount },
      amountMinor: String(amountMinor),
      fees: [],
    };
    const quote = quoteOf(agreed, today, bank);
    const table = previewOf(quote, bank);
    review({
      title: "Reschedule this loan?",
      facts: [...factsOf(account), ...termFacts(quote, bank), ["Reason", reason]],
      // Interest grows by the day, and a request must still match when it is approved on a later one.
      figure: ["Principal, before interest is added", formatMinor(principalMinor, bank)],
      preview: table && {
        ...table,
        title: `With interest so far, ${formatMinor(amountMinor, bank)} over ${table.title}`,
      },
      warnings: [
        "Reports mark the loan as rescheduled for good.",
        ...(feesMinor > 0n
          ? [`${formatMinor(feesMinor, bank)} of fees stays owed, with the first instalment.`]
          : []),
      ],
      confirmLabel: "Reschedule",
    });
    // It lends the money anew.
    clearAmount(context, amountMinor);
    await clearLoan(context, account, amountMinor);

    const schedule: Schedule = {
      ...firstSchedule(quote.terms, quote.rows, today),
      ...{ serial: loan.schedules.length, cause: "rescheduling" },
      afterLine: loan.lines.at(-1)?.id ?? 0n,
    };
    await keepSchedules(db, bank.id, [{ accountId, schedule }]);
    const renewed: LoanBasis = { ...loan, schedules: [...loan.schedules, schedule] };
    await restartInterest(context, renewed, addDays(today, 1));
    await followLoans(context, [accountId]);
    const how = `recorded by ${caller.name}`;
    const contentHash = await keepAgreement(context, account, quote, {
      title: "Rescheduling agreement",
      how,
    });
    await tell(context, account, (ending) => ({
      subject: "Your loan has been rescheduled",
      what: `${formatMinor(amountMinor, asWrittenBy(bank))} on your loan ending in ${ending} is now to be repaid in ${agreed.instalments} ${agreed.frequency} instalments. If you did not agree to this, tell your branch at once.`,
    }));
    await tellGuarantors(
      context,
      account,
      `has been rescheduled over ${agreed.instalments} ${agreed.frequency} instalments`,
    );
    audit({
      amount: toDecimal(amountMinor, bank.decimals),
      instalments: agreed.instalments,
      rate: agreed.rate,
      reason,
      contentHash,
    });
    return { accountId };
  },
});
