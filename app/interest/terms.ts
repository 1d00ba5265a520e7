import type { Compounding, DayCount, PostingPeriod } from "~db/vocabulary";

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
  "30/360": "30/360: each month is a twelfth",
  "ACT/365": "ACT/365: days over 365",
  "ACT/ACT": "ACT/ACT: days over their own year",
};
