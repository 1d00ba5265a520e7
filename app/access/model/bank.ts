import type { AprConvention, Factor, Feature, SecondFactor } from "~db/vocabulary";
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
  policy: { staffFactor: Factor; customerFactor: SecondFactor; passwordDays: number | null };
  /** As text, since JSON has no `bigint`. Null while no posting needs a second person. */
  approvalAboveMinor: string | null;
  /** What one person may do alone. Each is null until the bank sets it. */
  limits: Record<"staffLendingMinor" | "managerLendingMinor" | "dailyTotalMinor", string | null>;
  statusRules: AdjustedRules;
  /** Null until the owner has chosen. */
  aprConvention: AprConvention | null;
  hasWebhooks: boolean;
  features: Feature[];
}

export function asSeenBy(bank: Bank, reader: { locale: string | null } | null): Bank {
  return reader?.locale ? { ...bank, locale: reader.locale } : bank;
}

export function asWrittenBy(bank: Bank): Bank {
  return { ...bank, locale: bank.ownLocale };
}

export function hasLimits({ limits }: Bank): boolean {
  return Object.values(limits).some((limit) => limit !== null);
}

export function asksSecondPerson(bank: Bank): boolean {
  return bank.approvalAboveMinor !== null || hasLimits(bank);
}
