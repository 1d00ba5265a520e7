import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { describeAccount, factsOf, findAccount } from "~/accounts/accounts.server";
import { endSecurities, followLoans } from "~/accounts/loans/follow-loans.server";
import { standingOf } from "~/accounts/loans/loan-view.server";
import { tellMoneyLeft } from "~/accounts/mail-holder.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { readyAccount, readyFor } from "~/accounts/money/ready-account.server";
import { findCustomer } from "~/customers/customers.server";
import { refuseIfRelatedHolder } from "~/customers/related.server";
import { onRecordOf } from "~/interest/loans/debt";
import { clearAmount, clearLoan } from "~/ledger/acting-alone.server";
import { availableOn } from "~/ledger/available";
import { post } from "~/ledger/post.server";
import { endingOf, inGroupsOfFour } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { formatMinor, least, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { historyOfLoan, loanAt } from "../loans.server";
import { findSecurity } from "./securities.server";

export const releaseSecurity = operation({
  name: "loan.release-security",
  permission: "loan.use-security",
  input: z.object({ securityId: ref("security"), reason: paragraph(500, "Give a reason.") }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, input, bank, audit, review } = context;
    const security = await findSecurity(db, input.securityId);
    if (security.status === "ended")
      throw new Refusal("already-released", "These savings have been released already.");
    const [loan, savings] = [
      await findAccount(db, security.loanId),
      await findAccount(db, security.accountId),
    ];
    await refuseIfRelatedHolder(context, await findCustomer(db, savings.customerId));
    const amountMinor = security.status === "given" ? security.heldMinor : security.amountMinor;
    review({
      title: "Release these savings?",
      facts: [
        ...factsOf(loan),
        ["Savings", inGroupsOfFour(security.number)],
        ["Reason", input.reason],
      ],
      figure: ["No longer secured", formatMinor(amountMinor, bank)],
      confirmLabel: "Release savings",
      destructive: true,
    });
    // To let security go is to lend that much without it.
    clearAmount(context, amountMinor);
    if (security.status === "given") await clearLoan(context, loan, amountMinor);
    await endSecurities(context, "id", [security.id]);
    audit.created("account", loan.id);
    audit({
      savings: security.number,
      amount: toDecimal(amountMinor, bank.decimals),
      reason: input.reason,
    });
    return { accountId: loan.id };
  },
});

/** Repays what is overdue, or was written off, out of what is held. It reaches shares and fixed deposits too. */
export const callSecurity = operation({
  name: "loan.call-security",
  permission: "loan.use-security",
  input: z.object({ securityId: ref("called-security"), amount: typedAmount }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { db, now, input, bank, audit, review } = context;
    const { id, loanId, accountId, heldMinor } = await findSecurity(db, input.securityId);
    const [today, amountMinor] = [businessDate(bank, now), toMinor(input.amount, bank)];
    await loanAt(context, await readyAccount(context, loanId), "running", "written-off");
    const { arrearsMinor, debt } = await standingOf(
      db,
      bank,
      await historyOfLoan(context, loanId),
      today,
    );
    const savings = await readyAccount(context, accountId);
    const limits: [bigint, string][] = [
      [arrearsMinor + onRecordOf(debt), "is overdue"],
      [heldMinor, "is held"],
      [
        least(
          savings.balanceMinor,
          availableOn({ ...savings, overdraftMinor: 0n }, today) + heldMinor,
        ),
        "is free of other holds",
      ],
    ];
    for (const [mostMinor, what] of limits)
      if (amountMinor > mostMinor)
        throw new Refusal(
          "more-than-callable",
          `${mostMinor > 0n ? `Only ${formatMinor(mostMinor, bank)}` : "Nothing"} ${what}.`,
          "amount",
        );
    const loan = await readyFor(context, loanId, { amountMinor });
    review({
      title: "Repay this loan out of its security?",
      facts: [
        ...factsOf(loan),
        ["Taken from", `${savings.holderName}, ${describeAccount(savings)}`],
      ],
      figure: ["Amount", formatMinor(amountMinor, bank)],
      confirmLabel: "Take it",
      destructive: true,
    });

    // It must not stand in its own way. Following the loan puts back what is still to be held.
    await db.updateTable("holds").set({ releasedAt: now }).where("securityId", "=", id).execute();
    const description = `Security for the loan ending ${endingOf(loan.number)} called on`;
    const posted = await post(context, {
      kind: "transfer",
      causeId: id,
      wasConsented: true,
      lines: [
        { book: "customer", accountId, amountMinor: -amountMinor, description },
        {
          book: "customer",
          accountId: loanId,
          amountMinor,
          description: `Repaid out of security (ending ${endingOf(savings.number)})`,
        },
      ],
    });
    await followLoans(context, [loanId]);
    await tellMoneyLeft(context, savings, amountMinor, description, posted);
    audit.created("account", loanId);
    audit({ ...posted, savings: savings.number, amount: toDecimal(amountMinor, bank.decimals) });
    return { ...posted, accountId: loanId };
  },
});
