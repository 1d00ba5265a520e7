import { z } from "zod";
import { plainDigits } from "~/values/digits";

export const SIX_DIGITS = /^\d{6}$/;
export const RECOVERY_CODE = /^[0-9A-Z]{24}$/;

const EXPECTED = "Enter the six digits of your code.";

/** Six digits or a recovery code. Spaces, hyphens and letter case are ignored. */
export const typedCode = z
  .string({ error: EXPECTED })
  .overwrite((typed) =>
    plainDigits(typed)
      .replace(/[\s\p{Pd}]/gu, "")
      .toUpperCase(),
  )
  .refine((code) => SIX_DIGITS.test(code) || RECOVERY_CODE.test(code), EXPECTED);
