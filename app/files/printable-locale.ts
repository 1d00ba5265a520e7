/** The scripts that the PDF's font has. */
const PRINTABLE = ["Latn", "Cyrl", "Grek"];

/** These group their digits in lakhs and crores, as Indian English does. */
const SOUTH_ASIAN = ["Deva", "Beng"];

/**
 * The locale in which a PDF writes dates, amounts and rates. Where the font lacks a locale's months,
 * digits or currency signs, English stands in, with the month in letters so that no date is ambiguous.
 */
export function printableLocale(locale: string): string {
  const { script = "" } = new Intl.Locale(locale).maximize();
  if (PRINTABLE.includes(script)) return locale;
  return SOUTH_ASIAN.includes(script) ? "en-IN" : "en-GB";
}
