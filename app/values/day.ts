import { z } from "zod";
import { plainDigits } from "./digits";

const A_DATE = "Enter a date as year, month and day, such as 2026-01-31.";

/** A calendar date in ISO form, as date fields send it. */
export const day = z
  .string({ error: A_DATE })
  .overwrite(plainDigits)
  .check(z.iso.date({ error: A_DATE }))
  .regex(/^(19|2\d)\d\d-/, A_DATE);

/** Either end may be left open. */
export const period = z
  .object({ from: day.optional(), to: day.optional() })
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ["to"],
    message: "The last day cannot come before the first.",
  });
