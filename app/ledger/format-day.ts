/** A calendar date in words. No time zone moves it. */
export function formatDay(date: string, locale: string): string {
  return new Date(date).toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" });
}
