import { asciiDigits } from "./digits";
import { withAsciiDomain } from "./email";
import { readable } from "./readable";
import { caseless } from "./text";

const MOST_WORDS = 8;

// Letters whose mark is part of their shape, so that Unicode does not split it off.
const PLAIN_LETTERS: Record<string, string> = {
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  ħ: "h",
  þ: "th",
  ς: "σ",
  "’": "'",
};

/** Text as search compares it: without letter case or accents. */
export function fold(...parts: (string | null | undefined)[]): string {
  return asciiDigits(caseless(parts.filter(Boolean).join(" ")))
    .normalize("NFD")
    .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "")
    .replace(/./gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize("NFC");
}

// The SQL function `bare` drops the same.
const PUNCTUATION =
  /[!-/:-?[-`{-~\u00a1\u00ab\u00b7\u00bb\u00bf\u02bb\u02bc\u060c\u2010-\u2027\u2030-\u205e\u3001\u3002\u30fb]/g;
const NOTHING = "%.%";

/** Folded, and without punctuation. */
export function bare(...parts: (string | null | undefined)[]): string {
  return fold(...parts).replace(PUNCTUATION, "");
}

/** An address as it is stored, and an international domain as it is typed too. */
export function wordsOfEmail(email: string): string {
  const shown = readable(email);
  return bare(email, shown === email ? null : shown.replace(/.*@/, "@"));
}

/** A number or an address is one word however it is punctuated. In a name, punctuation parts words. */
function wordsIn(typed: string): string[] {
  if (typed.includes("@")) return [bare(withAsciiDomain(typed.toLowerCase()))];
  return /\p{Nd}/u.test(typed) ? [bare(typed)] : fold(typed).split(PUNCTUATION);
}

/** A LIKE pattern for each word of a search, the longest first. They are for text that is bare. */
export function patternsFor(search: string): string[] {
  const patterns = search
    .split(/[\s,;]+/)
    .flatMap(wordsIn)
    .filter(Boolean)
    .sort((one, other) => other.length - one.length)
    .slice(0, MOST_WORDS)
    .map((word) => `%${word}%`);
  return patterns.length === 0 && search.trim() !== "" ? [NOTHING] : patterns;
}
