import { createHash } from "node:crypto";
import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { inOwnBank } from "~/access/model/in-own-bank";
import { NotFound } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { type Account, describeAccount } from "~/accounts/accounts.server";
import { heldBy } from "~/accounts/holders/holders.server";
import { previewOf, type Quote, termFacts } from "~/accounts/loans/quote.server";
import { findCustomer } from "~/customers/customers.server";
import { drawPaper, letterheadOf } from "~/files/paper.server";
import { printableLocale } from "~/files/printable-locale";
import { interestOf } from "~/interest/loans/schedule";
import { describeFee, FEE_EVENT_LABELS } from "~/products/fees/fee";
import { feesOf } from "~/products/fees/fees.server";
import { businessDate } from "~/values/business-date";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { formatMinor } from "~/values/money";
import type { Database } from "~db/connection";

/** It is drawn once and kept, so that it says what was agreed whatever changes later. Returns its hash. */
export async function keepAgreement(
  context: BankContext,
  account: Account,
  quote: Quote,
  { title, how }: { title: string; how: string },
): Promise<string> {
  const { db, now } = context;
  const bank = { ...context.bank, locale: printableLocale(context.bank.ownLocale) };
  const [today, customer] = [businessDate(bank, now), await findCustomer(db, account.customerId)];
  const { terms, rows, feesMinor, apr } = quote;
  const laterFees = (await feesOf(db, account.accountTypeId)).fees.filter(
    ({ event }) => event !== "payout",
  );
  const facts: Review["facts"] = [
    // Everybody behind the loan can download it, so a shared one carries no identity number.
    [
      "Borrower",
      account.isShared
        ? await heldBy(db, account)
        : `${customer.name} (${customer.identityNumber})`,
    ],
    ["Account", describeAccount(account)],
    ["Agreed", `${formatDay(today, bank.locale)}, ${how}`],
    ["Amount", formatMinor(terms.amountMinor, bank)],
    ...termFacts(quote, bank),
    ["APR", formatRate(apr, bank.locale)],
    ["Total cost", formatMinor(interestOf(rows) + feesMinor, bank)],
    ["Total to repay", formatMinor(terms.amountMinor + interestOf(rows), bank)],
    ...laterFees.map((fee): [string, string] => [
      fee.name,
      `${FEE_EVENT_LABELS[fee.event]}: ${describeFee(fee, bank)}`,
    ]),
  ];
  const paragraphs = [
    `The borrower agrees to repay this amount to ${bank.name}, with interest, by the schedule below. It counts from ${formatDay(today, bank.locale)}. A loan that is paid out on a later day has the same terms, counted from that day.`,
    `Interest is charged on each due date, on ${terms.method === "flat" ? "the whole amount for as long as any of it is owed, and after the last due date on what is left" : "the principal that is owed on each day"}. A repayment covers fees, then interest, then principal. Neither fees nor charged interest bear interest.`,
    "The loan can be paid off on any day, with interest up to that day only. Paying late costs more interest, which falls due with the last instalment.",
  ];
  const content = await drawPaper({
    ...{ title, facts, paragraphs },
    bank: await letterheadOf(db),
    table: previewOf(quote, bank),
  });
  await db
    .insertInto("agreements")
    .values({ bankId: bank.id, accountId: account.id, title, madeOn: today, content })
    .execute();
  return createHash("sha256").update(content).digest("hex");
}

/** The latest first. */
export function agreementsOf(db: Database, accountId: string) {
  return db
    .selectFrom("agreements")
    .select(["id", "title", "madeOn"])
    .where("accountId", "=", accountId)
    .orderBy("position", "desc")
    .execute();
}

const whichAgreement = z.object({
  accountId: ref("account"),
  agreementId: exempt(z.string(), "It is looked for only among this account's."),
});

/** It shows the identity number, so it is no nominee's to see. */
export const downloadAgreement = operation({
  name: "loan.download-agreement",
  permission: "loan.accept",
  reads: true,
  input: whichAgreement,
  run: inOwnBank(async ({ db }, input: z.output<typeof whichAgreement>) => {
    const { madeOn, content } = await db
      .selectFrom("agreements")
      .select(["madeOn", "content"])
      .where("accountId", "=", input.accountId)
      .where(sql`id::text`, "=", input.agreementId)
      .executeTakeFirstOrThrow(() => new NotFound());
    return { fileName: `loan-agreement-${madeOn}.pdf`, contentType: "application/pdf", content };
  }),
});
