import { z } from "zod";
import { asciiDigits } from "./digits";
import { caseless } from "./text";

/** Ten digits followed by their two ISO 7064 mod 97-10 check digits. */
export function withCheckDigits(body: string): string {
  return body + (98n - ((BigInt(body) * 100n) % 97n)).toString().padStart(2, "0");
}

export function withoutSeparators(typed: string): string {
  return asciiDigits(typed.normalize("NFKC")).replace(/[\s\p{Pd}]/gu, "");
}

const TWELVE_DIGITS = "An account number has 12 digits.";

export const accountNumber = z
  .string({ error: TWELVE_DIGITS })
  .overwrite(withoutSeparators)
  .regex(/^\d{12}$/, { error: TWELVE_DIGITS, abort: true })
  .refine(
    (number) => withCheckDigits(number.slice(0, 10)) === number,
    "The check digits do not match, so this number probably has a typing slip.",
  );

/** A number from the bank's old system, as it is compared and searched for. */
export function oldNumberKey(oldNumber: string): string {
  return caseless(withoutSeparators(oldNumber));
}
