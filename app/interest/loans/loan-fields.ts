import { z } from "zod";
import { LONGEST_TERM_MONTHS } from "./schedule";

const MONTHS = `Enter a whole number of months, from 1 to ${LONGEST_TERM_MONTHS}.`;

export const termMonths = z
  .union([z.string(), z.number()], { error: MONTHS })
  .transform((typed) => String(typed).normalize("NFKC").trim())
  .pipe(z.string().regex(/^\d+$/, MONTHS))
  .transform(Number)
  .pipe(z.number().min(1, MONTHS).max(LONGEST_TERM_MONTHS, MONTHS));

export const dayCount = z
  .enum(["30/360", "ACT/365", "ACT/ACT"], { error: "Choose 30/360, ACT/365 or ACT/ACT." })
  .default("30/360");
