import { z } from "zod";

/** A count of something, typed or sent as a number. */
export function wholeNumber(of: string, least: number, most: number) {
  const message = `Enter a whole number of ${of}, from ${least} to ${most}.`;
  return z
    .union([z.string(), z.number()], { error: message })
    .transform((typed) => String(typed).normalize("NFKC").trim())
    .pipe(z.string().regex(/^\d+$/, message))
    .transform(Number)
    .pipe(z.number().min(least, message).max(most, message));
}
