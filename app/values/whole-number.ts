import { z } from "zod";
import { plainDigits } from "./digits";

/** A count of something, typed or sent as a number. */
export function wholeNumber(of: string, least: number, most: number) {
  const message = `Enter a whole number of ${of}, from ${least} to ${most}.`;
  return z
    .union([z.string(), z.number()], { error: message })
    .transform((typed) => plainDigits(String(typed)))
    .pipe(z.string().regex(/^\d+$/, message))
    .transform(Number)
    .pipe(z.number().min(least, message).max(most, message));
}

/** The same, with a message of its own, where a program may send whatever reads as a number. */
export function countWithin(least: number, most: number, message: string) {
  return z.preprocess(
    (typed) => (typeof typed === "string" ? plainDigits(typed) : typed),
    z.coerce.number({ error: message }).int(message).min(least, message).max(most, message),
  );
}
