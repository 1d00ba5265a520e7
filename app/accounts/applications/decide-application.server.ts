import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findCustomer, findNamesake } from "~/customers/customers.server";
import { cashFor } from "~/ledger/cash.server";
import { businessDate } from "~/values/business-date";
import { formatMinor, money } from "~/values/money";
import { paragraph } from "~/values/text";
import type { Account } from "../accounts.server";
import { factsOf, findAccount, headingOf } from "../accounts.server";
import { chargeFees } from "../fees/charges.server";
import { applicantsAccounts } from "../loans/applicant.server";
import { netOf, payOutLoan, refuseIfSecurityWaits } from "../loans/pay-out.server";
import { furtherFacts, previewOf, quoteOf } from "../loans/quote.server";
import { findLoan, payoutFeesOn } from "../loans/terms.server";
import { readyAccount } from "../money/ready-account.server";
import { setStatus } from "../status/set-status.server";
import { settleForClosing } from "../status/settle-for-closing.server";
import { restartTerm } from "../terms/start-terms.server";

export const viewApplication = operation({
  name: "application.decide.form",
  permission: "application.decide",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run(context) {
    const { db, input, bank, offer } = context;
    const account = await findAccount(db, input.accountId);
    const { loginId, ...customer } = await findCustomer(db, account.customerId);
    const namesake = await findNamesake(db, customer);
    const loan = account.kind === "loan" ? await findLoan(db, account) : null;
    return {
      account: headingOf(account),
      customer,
      branchName: account.branchName,
      requested: account.requestedMinor ? money(account.requestedMinor, bank) : null,
      loan: loan && { ...loan, amount: money(BigInt(loan.terms.amountMinor), bank) },
      accounts: await applicantsAccounts(context, account),
      namesake: namesake?.name ?? null,
      locale: bank.locale,
      offer: offer("application.decide", "change-status"),
    };
  },
});

export const decideApplication = operation({
  name: "application.decide",
  input: z
    .object({
      accountId: ref("account"),
      decision: z.enum(["approve", "decline"], { error: "Choose to approve or decline." }),
      reason: paragraph(500).optional(),
    })
    .refine(({ decision, reason }) => decision === "approve" || reason, {
      path: ["reason"],
      message: "Give a reason for declining.",
    }),
  activity: "change-status",
  idempotent: true,
  async run(context): Promise<{ approved: boolean }> {
    const { input } = context;
    const account = await readyAccount(context, input.accountId);
    if (account.status !== "pending-approval")
      throw new Refusal("already-decided", "This application has already been decided.");

    const approved = input.decision === "approve";
    const reason = input.reason ?? "Application approved.";
    if (approved) await (account.kind === "loan" ? lendAsApplied : restartTerm)(context, account);
    else await settleForClosing(context, account, reason, "Decline this application?");
    await setStatus(context, account, approved ? "active" : "closed", reason);
    if (approved) await chargeFees(context, account.id, "opening", account.balanceMinor);
    return { approved };
  },
});

/** The one-step way: in cash, at once, and on the terms that were applied for. */
async function lendAsApplied(context: BankContext, account: Account): Promise<void> {
  const { db, bank, now, review } = context;
  if (!account.requestedMinor) return;
  const { stage, terms } = await findLoan(db, account);
  if (stage !== "applied")
    throw new Refusal(
      "has-offer",
      "This loan has been offered. It is paid out once the borrower has accepted.",
    );
  await refuseIfSecurityWaits(context, account.id);
  const fees = await payoutFeesOn(db, account.accountTypeId, account.requestedMinor);
  const quote = quoteOf({ ...terms, fees }, businessDate(bank, now), bank);
  const cash = await cashFor(context, account.branchId, -netOf(quote));
  review({
    title: "Approve this loan?",
    warnings: cash.warnings,
    facts: [
      ...factsOf(account),
      ...furtherFacts(quote, bank, terms.instalments !== account.termMonths),
    ],
    preview: previewOf(quote, bank),
    figure: ["Loan to pay out in cash", formatMinor(netOf(quote), bank)],
    confirmLabel: "Approve and pay out",
  });
  await payOutLoan(context, account, quote, cash.side);
}
