import type { Tone } from "~/ui/badge";
import type { PaymentStatus } from "~db/vocabulary";

/** An account at another bank. It has an IBAN, or else a local number and a BIC or bank code. */
export interface Party {
  name: string;
  iban: string | null;
  accountNumber: string | null;
  bic: string | null;
  bankCode: string | null;
  town: string | null;
  /** ISO 3166 alpha-2. */
  country: string | null;
}

export type AccountElsewhere = Pick<Party, "iban" | "accountNumber" | "bic" | "bankCode">;

export const PARTY_COLUMNS = [
  "name",
  "iban",
  "accountNumber",
  "bic",
  "bankCode",
  "town",
  "country",
] as const;

/** As people write it. Two that read the same are the same account. */
export function describeElsewhere({
  iban,
  accountNumber,
  bic,
  bankCode,
}: AccountElsewhere): string {
  return iban?.replace(/.{4}(?=.)/g, "$& ") ?? `${accountNumber} at ${bankCode ?? bic}`;
}

export const describeParty = (party: Party): string =>
  `${party.name} (${describeElsewhere(party)})`;

export const PAYMENT_STANDINGS: Record<
  PaymentStatus,
  { label: string; tone: Tone; meaning: string }
> = {
  waiting: {
    label: "Waiting",
    tone: "caution",
    meaning: "It goes with the bank's next payments, and can be cancelled until then.",
  },
  filed: {
    label: "On its way",
    tone: "info",
    meaning: "It is among the payments that the bank is sending, and can no longer be cancelled.",
  },
  paid: { label: "Sent", tone: "good", meaning: "It has left for the payee's bank." },
  cancelled: {
    label: "Cancelled",
    tone: "neutral",
    meaning: "It was never sent, and has been undone on the account.",
  },
  rejected: {
    label: "Rejected",
    tone: "bad",
    meaning: "It could not be sent, and has been undone on the account.",
  },
  returned: {
    label: "Returned",
    tone: "bad",
    meaning: "The payee's bank sent it back, and the money is in the account again.",
  },
};
