import type { SecondFactor } from "~db/vocabulary";
import type { AdjustedRules } from "./suspension-rules";

/** The bank that an operation runs in. */
export interface Bank {
  id: string;
  name: string;
  currency: string;
  decimals: number;
  timeZone: string;
  /** For what the caller reads and types: their own locale, or else the bank's. */
  locale: string;
  /** The bank's, for what is written to anyone else. */
  ownLocale: string;
  earliestDate: string | null;
  suspended: boolean;
  policy: { staffFactor: SecondFactor; customerFactor: SecondFactor; passwordDays: number | null };
  /** As text, since JSON has no `bigint`. Null while no posting needs a second person. */
  approvalAboveMinor: string | null;
  statusRules: AdjustedRules;
  hasWebhooks: boolean;
}

export function asSeenBy(bank: Bank, reader: { locale: string | null } | null): Bank {
  return reader?.locale ? { ...bank, locale: reader.locale } : bank;
}

export function asWrittenBy(bank: Bank): Bank {
  return { ...bank, locale: bank.ownLocale };
}
