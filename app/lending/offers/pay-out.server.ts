import { z } from "zod";
import { notPermitted } from "~/access/checks/permits";
import { asWrittenBy } from "~/access/model/bank";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import {
  type Account,
  describeAccount,
  factsOf,
  findAccount,
  headingOf,
} from "~/accounts/accounts.server";
import { netOf, payOutLoan, refuseIfSecurityWaits } from "~/accounts/loans/pay-out.server";
import { previewOf, quoteOf, termFacts } from "~/accounts/loans/quote.server";
import { afterMoneyIn } from "~/accounts/money/after-money-in.server";
import type { Receipt } from "~/accounts/money/money-form.server";
import { readyFor } from "~/accounts/money/ready-account.server";
import { setStatus } from "~/accounts/status/set-status.server";
import { cashFor } from "~/ledger/cash.server";
import { clearMandate, signatureField } from "~/ledger/mandate.server";
import { checkPayees, IN_TRANSIT, keepPayments } from "~/payments/outside/keep-payments.server";
import { describeElsewhere, describeParty, type Party } from "~/payments/outside/party";
import { partyFields, partyOf } from "~/payments/outside/party-fields.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { formatDay } from "~/values/format-day";
import { formatMinor, toDecimal } from "~/values/money";
import { letterOf, loanAt } from "../loans.server";
import { ownSavingsOf, refuseUnlessOwnSavings } from "../own-savings.server";
import { whyLapsed } from "./lapsing.server";

export const viewPayoutForm = operation({
  name: "loan.pay-out.form",
  permission: "loan.pay-out",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run(context) {
    const account = await findAccount(context.db, context.input.accountId);
    return {
      account: headingOf(account),
      savings: await ownSavingsOf(context, account),
      reachesOut: context.bank.features.includes("other-banks"),
      offer: context.offer("loan.pay-out", "serve"),
    };
  },
});

/** In cash, unless it names an account of the borrower's, or one at another bank. */
export const payOut = operation({
  name: "loan.pay-out",
  input: z.object({
    accountId: ref("account"),
    toAccountId: ref("account", { activity: "money-in" }).optional(),
    ...partyFields.partial().shape,
    ...signatureField,
  }),
  activity: "serve",
  idempotent: true,
  async run(context): Promise<Receipt> {
    const { db, now, input, bank, audit, review } = context;
    const [account, today] = [await findAccount(db, input.accountId), businessDate(bank, now)];
    const loan = await loanAt(context, account, "accepted");
    const lapsed = whyLapsed(loan, today, bank);
    if (lapsed) throw new Refusal("offer-lapsed", lapsed);
    await refuseIfSecurityWaits(context, account.id);
    const quote = quoteOf(loan.terms, today, bank);
    const amountMinor = netOf(quote);

    const { toAccountId } = input;
    if (toAccountId)
      refuseUnlessOwnSavings(account, await findAccount(db, toAccountId), "toAccountId");
    const to = toAccountId ? await readyFor(context, toAccountId, { amountMinor }) : null;
    const payee = await payeeOutside(context, account, input);
    const cash = await cashFor(context, account.branchId, to || payee ? 0n : -amountMinor);
    const how = to
      ? `Into ${describeAccount(to)}`
      : payee
        ? `To ${describeParty(payee)}`
        : "In cash";
    review({
      title: "Pay this loan out?",
      facts: [
        ...factsOf(account),
        ["Loan", formatMinor(quote.terms.amountMinor, bank)],
        ...termFacts(quote, bank),
        ["Paid", how],
      ],
      figure: [
        to ? "Amount to pay in" : payee ? "Amount to send" : "Cash to pay out",
        formatMinor(amountMinor, bank),
      ],
      preview: previewOf(quote, bank),
      warnings: cash.warnings,
      confirmLabel: "Pay out",
    });

    await clearMandate(context, account.id, quote.terms.amountMinor, "later");
    const posted = await payOutLoan(
      context,
      account,
      quote,
      to ? { accountId: to.id } : payee ? IN_TRANSIT : cash.side,
    );
    if (payee)
      await keepPayments(context, [
        { posted, payer: account, payee, amountMinor, remarks: "Loan" },
      ]);
    if (to) await afterMoneyIn(context, to, posted.entryId);
    const written = asWrittenBy(bank);
    await setStatus(context, account, "active", "Loan paid out.", (about) =>
      letterOf(about, {
        subject: "Your loan has been paid out",
        what: `${formatMinor(amountMinor, written)} has been paid ${to ? `into your account ending in ${endingOf(to.number)}` : payee ? `to ${describeParty(payee)}` : "in cash"}. The first instalment is due on ${formatDay(quote.rows[0]?.dueOn ?? today, written.locale)}. If you did not expect this, tell your branch at once.`,
      }),
    );
    audit({
      ...posted,
      amount: toDecimal(quote.terms.amountMinor, bank.decimals),
      to: to?.number ?? (payee ? describeElsewhere(payee) : "cash"),
    });
    return { ...posted, accountId: account.id };
  },
});

/** The borrower, unless it names another, such as whoever sells what the loan buys. */
async function payeeOutside(
  context: BankContext,
  loan: Account,
  input: Partial<Record<keyof Party | "toAccountId", string | undefined>>,
): Promise<Party | null> {
  if (!input.iban && !input.accountNumber) return null;
  if (input.toAccountId)
    throw new Refusal(
      "two-destinations",
      "Choose either their savings or another bank.",
      "toAccountId",
    );
  if (!context.holdsOn(loan.id, "account.pay")) throw notPermitted();
  const payee = partyOf({ ...input, name: input.name ?? loan.holderName });
  await checkPayees(context, [payee]);
  return payee;
}
