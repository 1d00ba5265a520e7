import { z } from "zod";
import { plainDigits } from "./digits";

const MISSING = "Enter a yearly rate, such as 4.5.";
const HIGHEST_PERCENT = 200;

/** A yearly percentage as a decimal string with a point: "4,5 %" becomes "4.5". */
export const rate = z
  .string({ error: MISSING })
  .overwrite((typed) =>
    plainDigits(typed).replace(/\s?%$/, "").replace(",", ".").replace(/^\./, "0."),
  )
  .refine((typed) => !typed.startsWith("-"), "A rate cannot be negative.")
  .regex(/^\d+(\.\d+)?$/, MISSING)
  .refine((typed) => !/\.\d{5}/.test(typed), "A rate has at most four decimals.")
  .refine(
    (typed) => Number(typed) <= HIGHEST_PERCENT,
    `A rate is at most ${HIGHEST_PERCENT} percent.`,
  );

/** A stored rate without the zeros that PostgreSQL pads it with. */
export function plainRate(stored: string): string {
  return stored.includes(".") ? stored.replace(/\.?0*$/, "") : stored;
}
