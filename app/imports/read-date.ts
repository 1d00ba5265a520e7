import { addDays } from "~/values/calendar";
import { day as isoDay } from "~/values/day";
import type { Answers } from "./findings";

const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
// Spreadsheets count days from here.
const DAY_ZERO = "1899-12-30";

const YEAR_FIRST = /^(\d{4})(?:[-/.](\d{1,2})[-/.](\d{1,2})|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME =
  /^(?<day>\d{1,2})(?:st|nd|rd|th|\.)?[- ]?(?<month>[a-z]{3,})\.?,?[- ]?(?<year>\d{4}|\d\d)$/;
const NAME_THEN_DAY =
  /^(?<month>[a-z]{3,})\.?[- ](?<day>\d{1,2})(?:st|nd|rd|th)?,?[- ](?<year>\d{4}|\d\d)$/;

function withoutTime(written: string): string {
  return written
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[t ]\d{1,2}:\d\d.*$/, "")
    .trim();
}

/** What a date says about its file's order: which it must be, that it could be either, or nothing. */
export function orderShownBy(written: string): Answers["dateOrder"] | "either" {
  const [, first = 0, second = 0] = YEAR_LAST.exec(withoutTime(written))?.map(Number) ?? [];
  if (first === second || (first > 12 && second > 12)) return undefined;
  return first > 12 ? "day-first" : second > 12 ? "month-first" : "either";
}

/** The ISO date, or null for what is no date. A two-digit year is the latest that is not far ahead. */
export function readDate(
  written: string,
  order: Answers["dateOrder"],
  today: string,
): string | null {
  const text = withoutTime(written);
  if (/^\d{5}(\.\d+)?$/.test(text)) return addDays(DAY_ZERO, Number.parseInt(text, 10));

  const [year, month, day] = partsOf(text, order).map(Number);
  if (year === undefined || !month || !day) return null;
  const nextYear = Number(today.slice(0, 4)) + 1;
  const fullYear = year < 100 ? nextYear - ((nextYear - year) % 100) : year;
  const date = `${fullYear}-${String(month).padStart(2, "0")}-${String(day).padStart(2, "0")}`;
  return isoDay.safeParse(date).success ? date : null;
}

function partsOf(text: string, order: Answers["dateOrder"]): (string | number | undefined)[] {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return yearFirst.slice(1).filter(Boolean);
  const [, first, second, year] = YEAR_LAST.exec(text) ?? [];
  if (year) return order === "month-first" ? [year, first, second] : [year, second, first];
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  return named
    ? [named.year, MONTHS.findIndex((name) => name.startsWith(named.month ?? "?")) + 1, named.day]
    : [];
}
