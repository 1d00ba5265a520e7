import type { Bank } from "~/access/model/bank";
import { Refusal } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { aprOf } from "~/interest/loans/apr";
import {
  type Instalment,
  interestOf,
  type LoanTerms,
  scheduleFor,
  totalOf,
} from "~/interest/loans/schedule";
import { scheduleRows } from "~/interest/loans/schedule-rows";
import { METHOD_LABELS } from "~/interest/terms";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { type Denomination, formatMinor, formatMoney, money } from "~/values/money";
import type { AprConvention } from "~db/vocabulary";
import type { Agreed } from "./terms.server";

/** What some terms come to, if the loan is paid out on a day. */
export interface Quote {
  terms: LoanTerms;
  rows: Instalment[];
  fees: { name: string; amountMinor: bigint }[];
  feesMinor: bigint;
  apr: string;
}

export function conventionOf({
  aprConvention,
  currency,
}: Pick<Bank, "aprConvention" | "currency">): AprConvention {
  return aprConvention ?? (currency === "USD" ? "us" : "eu");
}

export function quoteOf(
  { fees: kept, ...agreed }: Agreed,
  start: string,
  bank: Pick<Bank, "aprConvention" | "currency">,
): Quote {
  const terms = { ...agreed, amountMinor: BigInt(agreed.amountMinor), start };
  const fees = kept.map(({ name, amountMinor }) => ({ name, amountMinor: BigInt(amountMinor) }));
  const feesMinor = fees.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);
  if (feesMinor >= terms.amountMinor)
    throw new Refusal("fees-too-large", "The fees would take all of this loan.", "amount");
  const rows = scheduleFor(terms);
  const apr = aprOf(conventionOf(bank), terms, terms.amountMinor - feesMinor, rows.map(totalOf));
  return { terms, rows, fees, feesMinor, apr };
}

/** For a page. The instalment is the first that repays principal, or else the first of all. */
export function shownQuote({ terms, rows, feesMinor, apr }: Quote, denomination: Denomination) {
  const show = (minor: bigint) => money(minor, denomination);
  const usual = rows.slice(0, -1).find(({ principalMinor }) => principalMinor > 0n) ?? rows[0];
  return {
    apr,
    rows: scheduleRows(rows, denomination),
    instalment: show(usual ? totalOf(usual) : 0n),
    falls: terms.method === "equal-principal",
    interest: show(interestOf(rows)),
    cost: show(interestOf(rows) + feesMinor),
    total: show(terms.amountMinor + interestOf(rows)),
  };
}

/** Those that hold whichever day it is paid out, so that a request can be approved on a later one. */
export function termFacts({ terms, fees }: Quote, bank: Denomination): Review["facts"] {
  const { instalments, frequency, method, rate, dayCount, grace, firstDue } = terms;
  const facts: [string, string | null | false][] = [
    ["Instalments", `${instalments}, ${frequency}`],
    ["Method", METHOD_LABELS[method]],
    ["Yearly rate", `${formatRate(rate, bank.locale)} (${dayCount})`],
    ["Grace", grace > 0 && `The first ${grace === 1 ? "pays" : `${grace} pay`} interest only`],
    ["First due", firstDue && formatDay(firstDue, bank.locale)],
    ...fees.map(({ name, amountMinor }): [string, string] => [
      name,
      `${formatMinor(amountMinor, bank)}, kept from the payout`,
    ]),
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

export function schedulePreview(
  rows: Instalment[],
  frequency: string,
  bank: Denomination,
  apr?: string,
): NonNullable<Review["preview"]> {
  const count = `${rows.length} ${frequency} instalment${rows.length === 1 ? "" : "s"}`;
  return {
    title: `${count}, with ${formatMinor(interestOf(rows), bank)} of interest in all${apr ? `. APR ${formatRate(apr, bank.locale)}` : ""}`,
    headings: ["Due", "Principal", "Interest", "Total", "Balance"],
    rows: scheduleRows(rows, bank).map((row) => [
      formatDay(row.dueOn, bank.locale),
      ...[row.principal, row.interest, row.total, row.balance].map(formatMoney),
    ]),
  };
}

export const previewOf = ({ rows, terms, apr }: Quote, bank: Denomination): Review["preview"] =>
  schedulePreview(rows, terms.frequency, bank, apr);

/** A plain loan's review says what it did in release 0.1.0, so that a request from then still matches. */
export function furtherFacts(quote: Quote, bank: Denomination, isOwn: boolean): Review["facts"] {
  const { method, frequency, grace, amountMinor } = quote.terms;
  const isPlain = method === "annuity" && frequency === "monthly" && !grace && !quote.feesMinor;
  return isPlain && !isOwn
    ? []
    : [["Loan", formatMinor(amountMinor, bank)], ...termFacts(quote, bank)];
}
