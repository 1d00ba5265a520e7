const DIGIT = /\p{Nd}/u;
const SIGNS: Record<string, string> = { "\u066a": "%", "\u066b": ".", "\u066c": "'" };

/** Unicode gives each script's digits in a row from zero, and some rows follow each other. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/** Any script's digits, and the Arabic signs that go with them, as ASCII. Direction marks are dropped. */
export function asciiDigits(typed: string): string {
  return typed
    .replace(/(?![0-9])\p{Nd}/gu, digitOf)
    .replace(/[\u066a-\u066c]/g, (sign) => SIGNS[sign] ?? sign)
    .replace(/[\u200e\u200f\u061c]/g, "");
}

/** A field of digits as it is read. A superscript or a fraction must not become one, as NFKC would make it. */
export function plainDigits(typed: string): string {
  return asciiDigits(typed.replace(/\p{No}/gu, "?").normalize("NFKC")).trim();
}
