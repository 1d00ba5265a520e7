import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { findBranch } from "~/banks/branches/branches.server";
import { isChild } from "~/customers/age";
import { refuseStaffAddress } from "~/customers/customers.server";
import { invite } from "~/identity/invite.server";
import { cashFor } from "~/ledger/cash.server";
import { linesAgainst, type Side } from "~/ledger/entry";
import { post } from "~/ledger/post.server";
import { type AccountType, findOfferedType } from "~/products/account-types.server";
import { chargesOn } from "~/products/fees/fee";
import { feesOf } from "~/products/fees/fees.server";
import { describeKind } from "~/products/kinds";
import { businessDate } from "~/values/business-date";
import { email } from "~/values/email";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { chargeFees, feeFacts } from "../fees/charges.server";
import { netOf, payOutLoan } from "../loans/pay-out.server";
import { furtherFacts, previewOf, quoteOf } from "../loans/quote.server";
import { agreeTerms, hasOwnTerms, ownTerms } from "../loans/terms.server";
import { type Holder, holderNamedBy, knownOrNew } from "./holder.server";
import { insertAccount } from "./insert-account.server";
import { welcomeHolder } from "./welcome-holder.server";

const opening = knownOrNew.safeExtend({
  branchId: ref("branch", { missing: "Choose a branch." }),
  accountTypeId: mention("account-type", { missing: "Choose an account type." }),
  amount: typedAmount,
  nomineeEmail: email.optional(),
  ...ownTerms.shape,
  // No default: it would change the digest under which earlier idempotency keys are kept.
  payout: z.enum(["now", "later"], { error: "Choose now or later." }).optional(),
});

export const openAccount = operation({
  name: "account.open",
  input: opening,
  idempotent: true,
  async run(context): Promise<{ accountId: string; number: string }> {
    const { db, input, bank, audit, review } = context;
    const { branchId, nomineeEmail } = input;
    const amountMinor = toMinor(input.amount, bank, { allowZero: true });
    const type = await findOfferedType(context, input.accountTypeId);

    const holder = await holderNamedBy(context, input);
    await refuseStaffAddress(db, nomineeEmail, "nomineeEmail");
    if (nomineeEmail && nomineeEmail === holder.email) {
      throw new Refusal(
        "nominee-is-holder",
        "The holder cannot be their own nominee.",
        "nomineeEmail",
      );
    }

    const { name: branchName } = await findBranch(db, branchId);
    const today = businessDate(bank, context.now);
    const isLent = type.kind === "loan" && amountMinor > 0n;
    const isApplication = input.payout === "later";
    if (!isLent && (isApplication || hasOwnTerms(input)))
      throw new Refusal(
        "not-for-kind",
        "Instalments, a rate, grace, a first due date and a later payout are for a loan with an amount.",
        type.kind === "loan" ? "amount" : "accountTypeId",
      );
    const agreed = isLent ? await agreeTerms(context, type, amountMinor, input) : null;
    const quote = agreed && quoteOf(agreed, today, bank);
    const cashInMinor = isApplication ? 0n : quote ? -netOf(quote) : amountMinor;
    const summary = summarise({
      holder,
      type,
      branchName,
      amount: formatMinor(quote && !isApplication ? netOf(quote) : amountMinor, bank),
      nomineeEmail,
      isApplication,
    });
    const cash = await cashFor(context, branchId, cashInMinor);
    const charges = chargesOn((await feesOf(db, type.id)).fees, "opening", amountMinor);
    review({
      ...summary,
      facts: [
        ...summary.facts,
        ...(quote ? furtherFacts(quote, bank, hasOwnTerms(input)) : []),
        ...feeFacts(charges, bank),
      ],
      warnings: [
        ...holder.warnings,
        ...(isChild(holder, today)
          ? [
              `${holder.name} is under 18, and signs alone until a guardian is added to this account.`,
            ]
          : []),
        ...cash.warnings,
      ],
      preview: quote ? previewOf(quote, bank) : undefined,
    });

    const account = await insertAccount(context, {
      branchId,
      customerId: holder.id,
      type,
      status: isApplication ? "pending-approval" : "active",
      applied: isApplication ? agreed : null,
    });
    if (quote && !isApplication) await payOutLoan(context, account, quote, cash.side);
    const entryId = quote
      ? undefined
      : await takeOpeningDeposit(context, account, cash.side, amountMinor);
    if (charges.length > 0) await chargeFees(context, account.id, "opening", amountMinor, entryId);
    await welcomeHolder(context, holder, { ...account, typeName: type.name });
    if (nomineeEmail)
      await invite(context, { email: nomineeEmail, role: "nominee", accountId: account.id });

    audit.created("account", account.id);
    audit({
      number: account.number,
      branchId,
      accountTypeId: type.id,
      customerId: holder.id,
      newCustomer: holder.isNew,
      amount: toDecimal(amountMinor, bank.decimals),
      nomineeEmail,
      ...(agreed && { instalments: agreed.instalments, rate: agreed.rate, isApplication }),
    });
    return { accountId: account.id, number: account.number };
  },
});

async function takeOpeningDeposit(
  context: BankContext,
  account: { id: string; branchId: string },
  side: Side,
  amountMinor: bigint,
): Promise<string | undefined> {
  if (amountMinor === 0n) return undefined;
  const lines = linesAgainst(side, account, amountMinor, "Opening deposit");
  return (await post(context, { kind: "opening", lines, dayBound: true })).entryId;
}

interface Facts {
  isApplication: boolean;
  holder: Holder;
  type: AccountType;
  branchName: string;
  amount: string;
  nomineeEmail: string | undefined;
}

function summarise({
  holder,
  type,
  branchName,
  amount,
  nomineeEmail,
  isApplication,
}: Facts): Review {
  const moved = type.kind === "loan" ? "Loan to pay out in cash" : "Cash to take in";
  return {
    title: `Open an account for ${holder.name}?`,
    facts: [
      [holder.isNew ? "New customer" : "Known customer", holder.name],
      ["Identity number", holder.identityNumber],
      ["Email", holder.email ?? "None: served at the counter only"],
      // In no locale's own form, or a request that release 0.1.0 stored could not be approved.
      ["Account type", `${type.name}, ${type.interestRate}% a year`],
      ["Kind", describeKind(type)],
      ["Branch", branchName],
      ["Nominee", nomineeEmail ?? "None"],
    ],
    figure: [isApplication ? "Asks to borrow" : moved, amount],
    confirmLabel: isApplication ? "Lodge application" : "Open account",
  };
}
