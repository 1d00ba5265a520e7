import type { Bank } from "~/access/model/bank";
import { interestBasesOf } from "~/interest/interest-basis.server";
import { netOf, postingDateFor, savingsOutlook, taxRateOn, yearlyYield } from "~/interest/savings";
import { PLAIN_TERMS } from "~/interest/terms";
import { valueOn } from "~/values/calendar";
import type { Money } from "~/values/money";
import { money } from "~/values/money";
import { plainRate } from "~/values/rate";
import type { Database } from "~db/connection";
import type { Tiering } from "~db/vocabulary";
import type { Account } from "../accounts.server";

export interface SavingsView {
  rate: string;
  yearlyYield: string;
  tiering: Tiering;
  tiers: { above: Money; rate: string }[];
  taxRate: string | null;
  /** After tax, and less what an overdraft has cost. */
  accrued: Money;
  nextPostingOn: string;
  maturity: { on: string; value: Money | null; released: boolean } | null;
}

/** How an account's interest stands today. It is right even while the day close is late. */
export async function savingsViewOf(
  db: Database,
  account: Account,
  bank: Bank,
  today: string,
): Promise<SavingsView | null> {
  const [basis] = account.kind === "loan" ? [] : await interestBasesOf(db, [account.id]);
  if (basis?.kind !== "investment") return null;

  const unbookedBy = (date: string): bigint => {
    const { due, accrued } = savingsOutlook(basis, date);
    return [...due, accrued].reduce((sum, booking) => sum + netOf(booking), 0n);
  };
  const { maturesOn, releasedAt, balanceMinor } = account;
  const terms = valueOn(basis.terms ?? [], today, PLAIN_TERMS);
  const rate = plainRate(valueOn(basis.rates, today, "0"));
  return {
    rate,
    yearlyYield: yearlyYield(rate, basis),
    tiering: terms.tiering,
    tiers: terms.tiers.map((tier) => ({
      above: money(BigInt(tier.aboveMinor), bank),
      rate: tier.rate,
    })),
    taxRate: taxRateOn(basis, today),
    accrued: money(unbookedBy(today), bank),
    nextPostingOn: postingDateFor(today, basis),
    maturity: maturesOn
      ? {
          on: maturesOn,
          released: releasedAt !== null,
          value: maturesOn > today ? money(balanceMinor + unbookedBy(maturesOn), bank) : null,
        }
      : null,
  };
}
