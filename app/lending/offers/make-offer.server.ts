import { asWrittenBy } from "~/access/model/bank";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf, findAccount } from "~/accounts/accounts.server";
import { previewOf, quoteOf, termFacts } from "~/accounts/loans/quote.server";
import { agreeTerms, ownTerms } from "~/accounts/loans/terms.server";
import { findAccountType } from "~/products/account-types.server";
import { businessDate } from "~/values/business-date";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { formatMinor, toDecimal } from "~/values/money";
import { plainRate } from "~/values/rate";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { loanAt, tell } from "../loans.server";
import { tellGuarantors } from "../security/securities.server";
import { lastDayOfOffer } from "./lapsing.server";

/** A new offer takes the place of an earlier one, and must be accepted afresh. */
export const makeOffer = operation({
  name: "loan.offer",
  permission: "application.decide",
  input: ownTerms.extend({ accountId: ref("account"), amount: typedAmount }),
  activity: "change-status",
  idempotent: true,
  async run(context): Promise<{ accountId: string }> {
    const { db, now, input, bank, audit, review } = context;
    const account = await findAccount(db, input.accountId);
    const { terms: before } = await loanAt(context, account, "applied", "offered", "accepted");
    const type = await findAccountType(context, account.accountTypeId);
    const amountMinor = toMinor(input.amount, bank);
    const typed = { ...input, instalments: input.instalments ?? before.instalments };
    const terms = await agreeTerms(
      context,
      type,
      amountMinor,
      typed,
      plainRate(account.openingRate),
    );
    const today = businessDate(bank, now);
    const quote = quoteOf(terms, today, bank);
    const offerUntil = await lastDayOfOffer(db, type.id, terms, today);
    review({
      title: "Make this offer?",
      facts: [
        ...factsOf(account),
        ...termFacts(quote, bank),
        ["Open until", formatDay(offerUntil, bank.locale)],
      ],
      figure: ["Loan", formatMinor(amountMinor, bank)],
      preview: previewOf(quote, bank),
      confirmLabel: "Make offer",
    });

    await db
      .updateTable("loans")
      .set({ stage: "offered", terms: JSON.stringify(terms), offerUntil })
      .where("id", "=", account.id)
      .execute();
    const written = asWrittenBy(bank);
    await tell(context, account, () => ({
      subject: `You are offered a loan of ${formatMinor(amountMinor, written)}`,
      what: `It has ${terms.instalments} ${terms.frequency} instalments, at an APR of ${formatRate(quote.apr, written.locale)}. You can accept it, online or at your branch, until ${formatDay(offerUntil, written.locale)}.`,
      link: ["/offer", "See the offer"],
    }));
    const { instalments, rate, grace, firstDue } = terms;
    if (amountMinor > BigInt(before.amountMinor) || instalments > before.instalments)
      await tellGuarantors(
        context,
        account,
        `is now offered as ${formatMinor(amountMinor, written)} over ${instalments} instalments`,
      );
    audit({
      amount: toDecimal(amountMinor, bank.decimals),
      instalments,
      rate,
      grace,
      firstDue,
      offerUntil,
    });
    return { accountId: account.id };
  },
});
