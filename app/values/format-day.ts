import { dateFormats } from "./date-formats";

const dayFormat = dateFormats({ dateStyle: "medium" });

/** A calendar date in words. No time zone moves it. */
export function formatDay(date: string, locale: string): string {
  return dayFormat(locale, "UTC").format(new Date(date));
}

export function formatMonth(date: string, locale: string): string {
  return new Intl.DateTimeFormat(locale, {
    month: "long",
    year: "numeric",
    timeZone: "UTC",
  }).format(new Date(date));
}
