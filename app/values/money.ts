/** Amounts are whole minor units in a `bigint`, and stay below this. */
export const AMOUNT_LIMIT_MINOR = 10n ** 15n;

export interface Denomination {
  currency: string;
  decimals: number;
  locale: string;
}

/** An amount on its way to a page. JSON has no `bigint`, and a number would round. */
export interface Money {
  /** A plain signed decimal with all of the currency's places, such as "-1234.50". */
  amount: string;
  currency: string;
  locale: string;
}

export function toDecimal(minor: bigint, decimals: number): string {
  const digits = magnitude(minor)
    .toString()
    .padStart(decimals + 1, "0");
  const point = digits.length - decimals;
  return `${minor < 0n ? "-" : ""}${digits.slice(0, point)}${decimals ? "." : ""}${digits.slice(point)}`;
}

export function money(minor: bigint, { currency, decimals, locale }: Denomination): Money {
  return { amount: toDecimal(minor, decimals), currency, locale };
}

const formats = new Map<string, Intl.NumberFormat>();

export function formatMoney({ amount, currency, locale }: Money): string {
  // Intl shows some currencies with fewer places than ISO 4217 gives them, which would hide money.
  const places = amount.split(".")[1]?.length ?? 0;
  const key = `${locale} ${currency} ${places}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      minimumFractionDigits: places,
      maximumFractionDigits: places,
    });
  formats.set(key, format);
  return format.format(amount as `${number}`);
}

export function formatMinor(minor: bigint, denomination: Denomination): string {
  return formatMoney(money(minor, denomination));
}

/** An amount to put in a field, with the locale's own point: in German, "1.500" is a thousand and a half. */
export function forEditing({ amount, locale }: Money): string {
  const point = (1.5).toLocaleString(locale, { numberingSystem: "latn" }).charAt(1);
  return amount.replace(".", point);
}

export function magnitude(minor: bigint): bigint {
  return minor < 0n ? -minor : minor;
}

export function least(one: bigint, other: bigint): bigint {
  return one - other < 0n ? one : other;
}

export const sumOfAmounts = (rows: readonly { amountMinor: bigint }[]): bigint =>
  rows.reduce((sum, { amountMinor }) => sum + amountMinor, 0n);
