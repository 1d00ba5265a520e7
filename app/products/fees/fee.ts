import { percentOf } from "~/interest/arithmetic";
import { type Denomination, formatMinor, least } from "~/values/money";
import type { FeeEvent } from "~db/vocabulary";

export const FEE_EVENT_LABELS: Record<FeeEvent, string> = {
  opening: "Opening the account",
  "month-end": "Each month's end",
  withdrawal: "A withdrawal",
  transfer: "A transfer to somebody else",
  "returned-cheque": "A returned cheque",
  "early-release": "An early release",
};

/** A sum, or a percentage with perhaps a least and a most. Amounts are text, since it travels as JSON. */
export interface Fee {
  name: string;
  event: FeeEvent;
  amountMinor: string | null;
  percent: string | null;
  leastMinor: string | null;
  mostMinor: string | null;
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

function amountOf({ amountMinor, percent, leastMinor, mostMinor }: Fee, baseMinor: bigint): bigint {
  if (amountMinor !== null) return BigInt(amountMinor);
  const share = percentOf(baseMinor, percent ?? "0");
  const raised = share > BigInt(leastMinor ?? 0) ? share : BigInt(leastMinor ?? 0);
  return least(raised, BigInt(mostMinor ?? raised));
}

export const totalCharged = (charges: Charge[]): bigint =>
  charges.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);

export function describeFee(
  { amountMinor, percent, leastMinor, mostMinor }: Fee,
  bank: Denomination,
): string {
  const shown = (minor: string): string => formatMinor(BigInt(minor), bank);
  if (amountMinor !== null) return shown(amountMinor);
  return [
    `${percent}%`,
    leastMinor && `at least ${shown(leastMinor)}`,
    mostMinor && `at most ${shown(mostMinor)}`,
  ]
    .filter(Boolean)
    .join(", ");
}
