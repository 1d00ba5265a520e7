import { z } from "zod";
import { wholeNumber } from "~/values/whole-number";
import { FREQUENCIES, LOAN_METHODS } from "~db/vocabulary";
import { MOST_INSTALMENTS } from "./schedule";

export const termMonths = wholeNumber("months", 1, 480);
export const instalments = wholeNumber("instalments", 1, MOST_INSTALMENTS);
export const grace = wholeNumber("instalments", 0, MOST_INSTALMENTS - 1);

export const method = z.enum(LOAN_METHODS, {
  error: "Choose annuity, equal-principal, flat or interest-only.",
});
export const frequency = z.enum(FREQUENCIES, {
  error: "Choose weekly, fortnightly, monthly or quarterly.",
});
export const aprConvention = z.enum(["us", "eu"], { error: "Choose us or eu." });

export const dayCount = z
  .enum(["30/360", "ACT/365", "ACT/ACT"], { error: "Choose 30/360, ACT/365 or ACT/ACT." })
  .default("30/360");
