import type {
  AprConvention,
  Compounding,
  DayCount,
  Frequency,
  LoanMethod,
  PostingPeriod,
  Tiering,
} from "~db/vocabulary";

export interface Tier {
  /** As text, since JSON has no `bigint`. */
  aboveMinor: string;
  rate: string;
}

/** What a savings type may have beyond its base rate. */
export interface FurtherTerms {
  tiering: Tiering;
  /** In rising order. */
  tiers: Tier[];
  taxRate: string | null;
  overdraftRate: string | null;
}

export const PLAIN_TERMS: FurtherTerms = {
  tiering: "whole",
  tiers: [],
  taxRate: null,
  overdraftRate: null,
};

export const TIERING_LABELS: Record<Tiering, string> = {
  whole: "All of the balance earns its tier's rate",
  slices: "Each slice of the balance earns its own rate",
};
export const COMPOUNDING_LABELS: Record<Compounding, string> = {
  "at-posting": "When it is posted",
  daily: "Daily",
};
export const POSTING_LABELS: Record<PostingPeriod, string> = {
  monthly: "Monthly",
  quarterly: "Quarterly",
  yearly: "Yearly",
};
export const DAY_COUNT_LABELS: Record<DayCount, string> = {
  "30/360": "30/360: all periods are equal",
  "ACT/365": "ACT/365: days over 365",
  "ACT/ACT": "ACT/ACT: days over their own year",
};
export const METHOD_LABELS: Record<LoanMethod, string> = {
  annuity: "Equal instalments",
  "equal-principal": "Equal principal",
  flat: "Flat interest",
  "interest-only": "Interest only",
};
export const FREQUENCY_LABELS: Record<Frequency, string> = {
  weekly: "Weekly",
  fortnightly: "Fortnightly",
  monthly: "Monthly",
  quarterly: "Quarterly",
};
export const APR_LABELS: Record<AprConvention, string> = {
  us: "United States (Regulation Z)",
  eu: "European Union",
};
