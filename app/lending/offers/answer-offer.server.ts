import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { factsOf, findAccount, headingOf } from "~/accounts/accounts.server";
import { netOf } from "~/accounts/loans/pay-out.server";
import { previewOf, quoteOf, shownQuote, termFacts } from "~/accounts/loans/quote.server";
import { findLoan } from "~/accounts/loans/terms.server";
import { setStatus } from "~/accounts/status/set-status.server";
import { clearMandate, signatureField } from "~/ledger/mandate.server";
import { businessDate } from "~/values/business-date";
import { formatRate } from "~/values/format-rate";
import { formatMinor, money, toDecimal } from "~/values/money";
import { letterOf, loanAt, tell } from "../loans.server";
import { agreementsOf, keepAgreement } from "../papers/agreements.server";
import { lastDayOfOffer, whyLapsed } from "./lapsing.server";

const whichLoan = z.object({ accountId: ref("account") });
type Which = z.output<typeof whichLoan>;

export const viewOffer = operation({
  name: "loan.view-offer",
  permission: "account.view",
  reads: true,
  input: whichLoan,
  run: inOwnBank(async ({ db, now, bank, offer }, { accountId }: Which) => {
    const [account, today] = [await findAccount(db, accountId), businessDate(bank, now)];
    const loan = account.kind === "loan" ? await findLoan(db, account) : null;
    const isOpen = loan?.stage === "offered" || loan?.stage === "accepted";
    const lapsed = isOpen ? whyLapsed(loan, today, bank) : "No offer is open on this account.";
    const quote = loan && !lapsed ? quoteOf(loan.terms, today, bank) : null;
    return {
      account: headingOf(account),
      lapsed,
      isAccepted: loan?.stage === "accepted",
      until: loan?.offerUntil ?? null,
      quote: quote && {
        ...shownQuote(quote, bank),
        amount: money(quote.terms.amountMinor, bank),
        received: money(netOf(quote), bank),
        facts: termFacts(quote, bank),
      },
      agreements: offer("loan.accept") ? await agreementsOf(db, accountId) : [],
      offers: { answer: offer("loan.accept", "serve"), payOut: offer("loan.pay-out", "serve") },
    };
  }),
});

export const acceptOffer = operation({
  name: "loan.accept",
  input: whichLoan.extend(signatureField),
  activity: "serve",
  idempotent: true,
  run: inOwnBank(async (context, { accountId }: Which): Promise<Which> => {
    const { db, now, bank, caller, audit, review } = context;
    const [account, today] = [await findAccount(db, accountId), businessDate(bank, now)];
    const loan = await loanAt(context, account, "offered");
    const lapsed = whyLapsed(loan, today, bank);
    if (lapsed) throw new Refusal("offer-lapsed", lapsed);
    const quote = quoteOf(loan.terms, today, bank);
    const atCounter = caller.bank !== null;
    review({
      title: atCounter ? "Has the borrower accepted this loan?" : "Accept this loan?",
      facts: [
        ...factsOf(account),
        ...termFacts(quote, bank),
        ["APR", formatRate(quote.apr, bank.locale)],
      ],
      figure: ["Loan", formatMinor(quote.terms.amountMinor, bank)],
      preview: previewOf(quote, bank),
      confirmLabel: "Accept loan",
    });
    await clearMandate(context, accountId, BigInt(quote.terms.amountMinor), "later");

    const offerUntil = await lastDayOfOffer(db, account.accountTypeId, loan.terms, today);
    await db
      .updateTable("loans")
      .set({ stage: "accepted", offerUntil })
      .where("id", "=", accountId)
      .execute();
    const how = atCounter ? `at the counter, before ${caller.name}` : "online, by the borrower";
    const contentHash = await keepAgreement(context, account, quote, {
      title: "Loan agreement",
      how,
    });
    await tell(context, account, (ending) => ({
      subject: "Your loan has been agreed",
      what: `The offer on your account ending in ${ending} has been accepted ${atCounter ? "at the counter" : "online"}. Your branch will now pay it out. If you did not expect this, tell your branch at once.`,
      link: ["/offer", "See the agreement"],
    }));
    audit({
      amount: toDecimal(quote.terms.amountMinor, bank.decimals),
      apr: quote.apr,
      atCounter,
      contentHash,
    });
    return { accountId };
  }),
});

export const turnDownOffer = operation({
  name: "loan.turn-down",
  permission: "loan.accept",
  input: whichLoan,
  activity: "serve",
  idempotent: true,
  run: inOwnBank(async (context, { accountId }: Which): Promise<Which> => {
    const account = await findAccount(context.db, accountId);
    await loanAt(context, account, "offered", "accepted");
    context.review({
      title: "Turn this offer down?",
      facts: factsOf(account),
      warnings: ["This closes the application."],
      confirmLabel: "Turn it down",
      destructive: true,
    });
    await setStatus(context, account, "closed", "The borrower turned the offer down.", (about) =>
      letterOf(about, {
        subject: "Your loan offer has been turned down",
        what: `Your application for the account ending in ${about.ending} is closed. You owe nothing on it.`,
      }),
    );
    return { accountId };
  }),
});
