const formats = new Map<string, Intl.NumberFormat>();

/** A percentage as a locale writes it, with the places that it came with: "4.50" is "4,50 %" in German. */
export function formatRate(percent: string, locale: string): string {
  const places = percent.split(".")[1]?.length ?? 0;
  const key = `${locale} ${places}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(locale, {
      style: "percent",
      useGrouping: false,
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    });
  formats.set(key, format);
  // The exponent divides by a hundred, and no float comes between.
  return format.format(`${percent}e-2` as `${number}`);
}
