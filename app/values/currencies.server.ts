import iso4217 from "currency-codes";

export interface Currency {
  code: string;
  name: string;
  decimals: number;
}

// Metals, funds, units of account and test codes are in the standard, and are nobody's money.
const NOT_MONEY = /^(X(?!AF|OF|PF|CD|CG)..|BOV|CHE|CHW|CLF|COU|MXV|USN|UYI|UYW)$/;

export const CURRENCIES: Currency[] = iso4217.data
  .filter(({ code }) => !NOT_MONEY.test(code))
  .map(({ code, currency, digits }) => ({ code, name: currency, decimals: digits }));

export function decimalsOf(code: string): number {
  const currency = CURRENCIES.find((candidate) => candidate.code === code);
  if (!currency) throw new Error(`${code} is not a currency`);
  return currency.decimals;
}
