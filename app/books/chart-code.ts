import { z } from "zod";

const A_CODE = "A code has up to ten letters, digits or points, such as 6100.";

/** Shorter than an account number, so that a journal's line can name either. */
export const chartCode = z
  .string({ error: A_CODE })
  .overwrite((typed) => typed.normalize("NFKC").trim().toUpperCase())
  .regex(/^[\dA-Z][\dA-Z.]{0,9}$/, A_CODE);
