import { Refusal, TooLarge } from "~/access/model/problems";
import { CURRENCIES } from "~/values/currencies.server";
import { AMOUNT_LIMIT_MINOR, magnitude, toDecimal } from "~/values/money";
import { MOST_ENTRIES, type ReadStatement } from "./statement";
import { quoted } from "./statement-texts.server";

const MOST_STATEMENTS = 5_000;
const DECIMALS = new Map(CURRENCIES.map(({ code, decimals }) => [code, decimals]));

export const unreadable = (cause: string): Refusal =>
  new Refusal("unreadable-statement", cause, "file");

export const cutOff = (): Refusal =>
  unreadable("The file is cut off before its end. Download it again.");

export function refuseTooMany(entries: number, statements: number): void {
  if (entries > MOST_ENTRIES)
    throw new TooLarge("A statement file", `${MOST_ENTRIES.toLocaleString("en")} entries`, "file");
  if (statements > MOST_STATEMENTS)
    throw new TooLarge("A file", `${MOST_STATEMENTS.toLocaleString("en")} statements`, "file");
}

function placesOf(currency: string, where: string): number {
  const places = DECIMALS.get(currency);
  if (places === undefined)
    throw unreadable(`${where} has the currency ${quoted(currency)}, which is not known.`);
  return places;
}

/** An amount as a file writes it, with its sign apart, as a signed decimal in the currency's places. */
export function readAmount(
  written: string,
  { point, debit, currency }: { point: "." | ","; debit: boolean; currency: string },
  where: string,
): string {
  const places = placesOf(currency, where);
  const [, whole = "", mark = point, fraction = ""] =
    /^\+?(\d{0,30})(?:([.,])(\d{0,30}))?$/.exec(written) ?? [];
  const bad = (why: string): Refusal =>
    unreadable(`${where} has the amount ${quoted(written)}, which ${why}.`);
  if (whole + fraction === "" || mark !== point) throw bad(`is not written like 1234${point}50`);
  if (/[1-9]/.test(fraction.slice(places))) throw bad(`has more decimals than ${currency} has`);
  const minor = BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
  if (minor >= AMOUNT_LIMIT_MINOR) throw bad("is too large");
  return toDecimal(debit ? -minor : minor, places);
}

/** The day in ISO form, or null if the calendar has none such. */
export function calendarDay(year: number, month: number, day: number): string | null {
  if (!(year >= 1900 && year < 3000)) return null;
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return null;
  return date.toISOString().slice(0, 10);
}

export const badDate = (written: string, where: string): Refusal =>
  unreadable(`${where} has the date ${quoted(written)}, which is not a day of the calendar.`);

/** Its sums, the balance that they reach, and how far that is from the closing balance. */
export function figuresOf({
  opening,
  closing,
  entries,
}: Pick<ReadStatement, "opening" | "closing" | "entries">): {
  credits: string;
  debits: string;
  reached: string;
  gap: string | null;
} {
  // A loop, since there can be too many entries to spread.
  let places = Math.max(placesIn(opening), placesIn(closing));
  for (const { amount } of entries) places = Math.max(places, placesIn(amount));
  const minorOf = (amount: string): bigint =>
    BigInt(amount.replace(".", "") + "0".repeat(places - placesIn(amount)));
  let credits = 0n;
  let debits = 0n;
  for (const { amount } of entries) {
    const minor = minorOf(amount);
    if (minor < 0n) debits -= minor;
    else credits += minor;
  }
  const reached = minorOf(opening) + credits - debits;
  const gap = magnitude(minorOf(closing) - reached);
  return {
    credits: toDecimal(credits, places),
    debits: toDecimal(debits, places),
    reached: toDecimal(reached, places),
    gap: gap === 0n ? null : toDecimal(gap, places),
  };
}

function placesIn(amount: string): number {
  const point = amount.indexOf(".");
  return point < 0 ? 0 : amount.length - point - 1;
}

export const otherCurrency = (what: string, its: string, statement: ReadStatement): Refusal =>
  unreadable(`Statement ${statement.name} is in ${statement.currency}, but has ${what} in ${its}.`);
