import { z } from "zod";

// Control characters, line separators, and the overrides that make text read other than it is.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069]/u;
const INVISIBLE = /^[\p{White_Space}\p{Default_Ignorable_Code_Point}]*$/u;

function bounded(maxLength: number, missing: string, lines: "one" | "many"): z.ZodString {
  return z
    .string({ error: missing })
    .overwrite((typed) => typed.replace(/\r\n?/g, "\n").trim().normalize("NFC"))
    .refine((typed) => !INVISIBLE.test(typed), missing)
    .refine(
      (typed) => !UNPRINTABLE.test(lines === "many" ? typed.replaceAll("\n", " ") : typed),
      "Remove the control characters, such as tabs, from this text.",
    )
    .refine((typed) => [...typed].length <= maxLength, `Use at most ${maxLength} characters.`);
}

/** One line in any script, trimmed and in NFC. Its length counts characters, not UTF-16 units. */
export function text(maxLength: number, missing = "Fill this in."): z.ZodString {
  return bounded(maxLength, missing, "one");
}

/** Like `text`, and may hold line breaks. */
export function paragraph(maxLength: number, missing = "Fill this in."): z.ZodString {
  return bounded(maxLength, missing, "many");
}

const hasWords = (typed: string): boolean => /[\p{L}\p{N}]/u.test(typed);

/** What something is called. */
export function nameOf(maxLength: number, missing: string): z.ZodString {
  return text(maxLength, missing).refine(hasWords, "A name needs a letter or a digit.");
}

export const personName = nameOf(120, "Enter a name.");
export const postalAddress = paragraph(300, "Enter an address.").refine(
  hasWords,
  "An address needs a letter or a digit.",
);

/** The version of a record that a form was filled from. */
export const version = z.coerce.number({ error: "Open this form again." }).int().positive();

/** A checkbox. Browsers leave out one that is not ticked. */
export const checkbox = z.stringbool({ error: "Tick this, or leave it empty." }).default(false);

/** Equal for names that differ only in letter case, spacing or the width of their letters. */
export function caseless(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .replace(/\s+/g, " ")
    .toLowerCase()
    .toUpperCase()
    .toLowerCase();
}

/** A group of checkboxes with one name, which arrives as nothing, one value or several. */
export function ticked(missing: string): z.ZodType<string[]> {
  return z.preprocess(
    (value) => [...new Set([value ?? []].flat())],
    z.array(z.string()).min(1, missing).max(200),
  );
}
