import { percentOf } from "~/interest/arithmetic";
import { formatRate } from "~/values/format-rate";
import { type Denomination, formatMinor, least } from "~/values/money";
import type { AccountKind, FeeEvent } from "~db/vocabulary";

export const FEE_EVENT_LABELS: Record<FeeEvent, string> = {
  opening: "Opening the account",
  "month-end": "Each month's end",
  withdrawal: "A withdrawal",
  transfer: "A transfer to somebody else",
  "outside-payment": "A payment to another bank",
  "returned-cheque": "A returned cheque",
  "early-release": "An early release",
  payout: "The payout",
  "late-instalment": "A late instalment",
};

/** A returned cheque is the only event that savings and loans share. */
export function fallsOn(kind: AccountKind, event: FeeEvent): boolean {
  const isOfLoans = event === "payout" || event === "late-instalment";
  return event === "returned-cheque" || isOfLoans === (kind === "loan");
}

/** A sum, or a percentage with perhaps a least and a most. Amounts are text, since it travels as JSON. */
export interface Fee {
  name: string;
  event: FeeEvent;
  amountMinor: string | null;
  percent: string | null;
  leastMinor: string | null;
  mostMinor: string | null;
  /** For a late fee: the days after the due date on which it does not fall yet. */
  toleranceDays: number;
}

export interface Charge {
  name: string;
  amountMinor: bigint;
}

export function chargesOn(fees: Fee[], wanted: FeeEvent, baseMinor: bigint): Charge[] {
  return fees
    .filter(({ event }) => event === wanted)
    .map((fee) => ({ name: fee.name, amountMinor: amountOf(fee, baseMinor > 0n ? baseMinor : 0n) }))
    .filter(({ amountMinor }) => amountMinor > 0n);
}

export function amountOf(
  { amountMinor, percent, leastMinor, mostMinor }: Fee,
  baseMinor: bigint,
): bigint {
  if (amountMinor !== null) return BigInt(amountMinor);
  const share = percentOf(baseMinor, percent ?? "0");
  const raised = share > BigInt(leastMinor ?? 0) ? share : BigInt(leastMinor ?? 0);
  return least(raised, BigInt(mostMinor ?? raised));
}

export const totalCharged = (charges: Charge[]): bigint =>
  charges.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);

export function describeFee(
  { amountMinor, percent, leastMinor, mostMinor, toleranceDays }: Fee,
  bank: Denomination,
  showRate = formatRate,
): string {
  const shown = (minor: string): string => formatMinor(BigInt(minor), bank);
  return [
    amountMinor === null ? showRate(percent ?? "0", bank.locale) : shown(amountMinor),
    leastMinor && `at least ${shown(leastMinor)}`,
    mostMinor && `at most ${shown(mostMinor)}`,
    toleranceDays > 0 && `after ${toleranceDays} day${toleranceDays === 1 ? "" : "s"}`,
  ]
    .filter(Boolean)
    .join(", ");
}
