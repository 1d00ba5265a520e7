import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf } from "~/accounts/accounts.server";
import { followLoans } from "~/accounts/loans/follow-loans.server";
import { standingOf } from "~/accounts/loans/loan-view.server";
import { restartInterest } from "~/accounts/loans/mend.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { owedOf } from "~/interest/loans/debt";
import { clearLoan } from "~/ledger/acting-alone.server";
import type { Line } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, least, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { lockedAllowance } from "./provisions.server";
import { loanFormFor, troubledLoan } from "./troubled-loan.server";

export const viewWriteOffForm = loanFormFor("loan.write-off");

export const writeOffLoan = operation({
  name: "loan.write-off",
  input: z.object({ accountId: ref("account"), reason: paragraph(500, "Give a reason.") }),
  activity: "change-status",
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { db, now, input, bank, audit, review } = context;
    const { accountId, reason } = input;
    const { account, loan } = await troubledLoan(context, accountId, "written off");
    const today = businessDate(bank, now);
    const { debt, daysPastDue } = await standingOf(db, bank, loan, today);
    const owedMinor = owedOf(debt);
    if (owedMinor === 0n) throw new Refusal("nothing-owed", "Nothing is owed on this loan.");

    const { branchId } = account;
    const heldMinor = await lockedAllowance(db, branchId, today);
    const allowanceMinor = least(owedMinor, heldMinor > 0n ? heldMinor : 0n);
    const parts = {
      Principal: debt.principalMinor,
      Interest: debt.interestMinor,
      Fees: debt.feesMinor,
      "Borne by the allowance": allowanceMinor,
      "A further loss": owedMinor - allowanceMinor,
    };
    review({
      title: "Write this loan off?",
      facts: [...factsOf(account), ["Reason", reason]],
      // Interest grows by the day, and a request must still match when it is approved on a later one.
      figure: ["Unpaid principal", formatMinor(debt.principalMinor, bank)],
      preview: {
        title: `${formatMinor(owedMinor, bank)} leaves the books`,
        headings: ["Part", "Amount"],
        rows: Object.entries(parts).map(([part, minor]) => [part, formatMinor(minor, bank)]),
      },
      warnings: [
        ...(daysPastDue === 0 ? ["This loan is not late."] : []),
        "Interest stops. The debt stays on record, and what comes in later is a recovery.",
      ],
      confirmLabel: "Write off",
      destructive: true,
    });

    // Nobody gives away alone more than they may lend alone.
    await clearLoan(context, account, owedMinor);
    const description = "Written off";
    const lines: Line[] = [
      { book: "customer", accountId, amountMinor: owedMinor, description },
      { book: "loan-allowance", branchId, amountMinor: -allowanceMinor, description },
      { book: "loan-losses", branchId, amountMinor: allowanceMinor - owedMinor, description },
    ].filter(({ amountMinor }) => amountMinor !== 0n);
    const posted = await post(context, { kind: "write-off", reason, lines, dayBound: true });
    await restartInterest(context, loan, null);
    await followLoans(context, [accountId]);
    await db.updateTable("loans").set({ allowanceMinor }).where("id", "=", accountId).execute();
    audit({ ...posted, amount: toDecimal(owedMinor, bank.decimals), reason });
    return { ...posted, accountId };
  },
});
