import type { Tone } from "~/ui/badge";
import type { Denomination } from "~/values/money";
import { formatMinor } from "~/values/money";
import type { PartnershipStatus } from "~db/vocabulary";

export function describePosition(
  partnerName: string,
  balanceMinor: bigint,
  denomination: Denomination,
): string {
  if (balanceMinor === 0n) return "Nothing is owed either way";
  return balanceMinor > 0n
    ? `You owe ${partnerName} ${formatMinor(balanceMinor, denomination)}`
    : `${partnerName} owes you ${formatMinor(-balanceMinor, denomination)}`;
}

export const PARTNERSHIP_STATUSES: Record<PartnershipStatus, { label: string; tone: Tone }> = {
  proposed: { label: "Proposed", tone: "info" },
  invited: { label: "Awaits your answer", tone: "caution" },
  active: { label: "Active", tone: "good" },
  ended: { label: "Ended", tone: "neutral" },
};
