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
  return caseless(parts.filter(Boolean).join(" "))
    .normalize("NFD")
    .replace(/[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g, "")
    .replace(/./gu, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .normalize("NFC");
}

/** A LIKE pattern for each word of a search, the longest first. */
export function patternsFor(search: string): string[] {
  return fold(search)
    .split(" ")
    .filter(Boolean)
    .sort((one, other) => other.length - one.length)
    .slice(0, MOST_WORDS)
    .map((word) => `%${word.replace(/[\\%_]/g, "\\$&")}%`);
}
