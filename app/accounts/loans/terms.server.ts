import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { inMillionths } from "~/interest/arithmetic";
import { grace, instalments } from "~/interest/loans/loan-fields";
import { type LoanTerms, MONTHLY_ANNUITY } from "~/interest/loans/schedule";
import type { AccountType } from "~/products/account-types.server";
import { chargesOn } from "~/products/fees/fee";
import { feesOf } from "~/products/fees/fees.server";
import { USUAL_LOAN_MONTHS, usualInstalments } from "~/products/kinds";
import { loanRulesOf } from "~/products/loan-terms.server";
import { day } from "~/values/day";
import { formatRate } from "~/values/format-rate";
import { formatMinor } from "~/values/money";
import { plainRate, rate } from "~/values/rate";
import type { Database } from "~db/connection";
import type { Account } from "../accounts.server";

/** One loan's terms, whichever day it is paid out. Amounts are text, since they are kept as JSON. */
export interface Agreed extends Omit<LoanTerms, "amountMinor" | "start" | "firstPeriod"> {
  amountMinor: string;
  /** Kept from the payout. */
  fees: { name: string; amountMinor: string }[];
}

/** What a loan may have of its own. Each falls back on its type. */
export const ownTerms = z.object({
  instalments: instalments.optional(),
  rate: rate.optional(),
  grace: grace.optional(),
  firstDue: day.optional(),
});
export type OwnTerms = z.output<typeof ownTerms>;

export const hasOwnTerms = (typed: OwnTerms): boolean =>
  ownTerms.keyof().options.some((field) => typed[field] !== undefined);

/** Refuses what lies outside the type's bounds. `agreedRate` is always allowed, as the type's own is. */
export async function termsWithin(
  { db, bank }: Pick<BankContext, "db" | "bank">,
  type: AccountType,
  typed: OwnTerms,
  agreedRate = type.interestRate,
): Promise<Omit<Agreed, "amountMinor" | "fees">> {
  const rules = await loanRulesOf(db, type.id);
  const { instalments = usualInstalments(type), rate = agreedRate, firstDue = null } = typed;
  const [fewest, most] = [rules.leastInstalments ?? 1, rules.mostInstalments ?? instalments];
  if (instalments < fewest || instalments > most)
    throw new Refusal(
      "instalments-out-of-bounds",
      `${type.name} has ${instalments < fewest ? `at least ${fewest}` : `at most ${most}`} instalments.`,
      "instalments",
    );

  const [lowest, highest] = [
    rules.leastRate ?? type.interestRate,
    rules.mostRate ?? type.interestRate,
  ];
  const asked = inMillionths(rate);
  const isUsual = [agreedRate, type.interestRate].some((usual) => inMillionths(usual) === asked);
  if (!isUsual && (asked < inMillionths(lowest) || asked > inMillionths(highest)))
    throw new Refusal(
      "rate-out-of-bounds",
      `${type.name} lends at ${[...new Set([lowest, highest])].map((bound) => formatRate(bound, bank.locale)).join(" to ")}.`,
      "rate",
    );
  const { method, frequency, dayCount } = type;
  const grace = typed.grace ?? Math.min(rules.grace, instalments - 1);
  if (grace > (rules.mostGrace ?? grace))
    throw new Refusal(
      "grace-out-of-bounds",
      `${type.name} has at most ${rules.mostGrace} instalments of grace.`,
      "grace",
    );
  return { method, frequency, dayCount, instalments, rate: plainRate(rate), grace, firstDue };
}

export async function agreeTerms(
  context: Pick<BankContext, "db" | "bank">,
  type: AccountType,
  amountMinor: bigint,
  typed: OwnTerms,
  agreedRate?: string,
): Promise<Agreed> {
  const { db, bank } = context;
  const { leastMinor, mostMinor } = await loanRulesOf(db, type.id);
  const bound =
    (leastMinor && amountMinor < leastMinor && `at least ${formatMinor(leastMinor, bank)}`) ||
    (mostMinor && amountMinor > mostMinor && `at most ${formatMinor(mostMinor, bank)}`);
  if (bound) throw new Refusal("amount-out-of-bounds", `${type.name} lends ${bound}.`, "amount");
  return {
    ...(await termsWithin(context, type, typed, agreedRate)),
    amountMinor: String(amountMinor),
    fees: await payoutFeesOn(db, type.id, amountMinor),
  };
}

export async function payoutFeesOn(
  db: Database,
  typeId: string,
  amountMinor: bigint,
): Promise<Agreed["fees"]> {
  const charges = chargesOn((await feesOf(db, typeId)).fees, "payout", amountMinor);
  return charges.map((charge) => ({ ...charge, amountMinor: String(charge.amountMinor) }));
}

/** How far a loan has got, with the terms that were applied for or offered. */
export async function findLoan(db: Database, account: Account) {
  const loan = await db
    .selectFrom("loans")
    .select(["stage", "terms", "offerUntil", "collectFrom"])
    .where("id", "=", account.id)
    .executeTakeFirst();
  if (!loan) throw new Refusal("not-for-kind", "This account is not a loan.");
  // An application from release 0.1.0 has its terms on the account.
  const applied: Agreed = {
    ...MONTHLY_ANNUITY,
    ...{ rate: plainRate(account.openingRate), dayCount: account.dayCount, fees: [] },
    amountMinor: String(account.requestedMinor ?? 0n),
    instalments: account.termMonths ?? USUAL_LOAN_MONTHS,
  };
  return { ...loan, terms: (loan.terms as Agreed | null) ?? applied };
}
