import iso4217 from "currency-codes";

export interface Currency {
  code: string;
  name: string;
  decimals: number;
}

// Metals, funds, units of account and test codes are in the standard, and are nobody's money.
const NOT_MONEY = /^(X(?!AF|OF|PF|CD|CG)..|BOV|CHE|CHW|CLF|COU|MXV|USN|UYI|UYW)$/;

// The package has the list of 25 June 2024. These bring it up to that of 1 January 2026.
const ADDED: Currency[] = [{ code: "XCG", name: "Caribbean Guilder", decimals: 2 }];
const WITHDRAWN = ["ANG", "BGN", "CUC"];

/** With the withdrawn ones, which a bank may still have. */
export const CURRENCIES: Currency[] = iso4217.data
  .filter(({ code }) => !NOT_MONEY.test(code) && !ADDED.some((added) => added.code === code))
  .map(({ code, currency, digits }) => ({ code, name: currency, decimals: digits }))
  .concat(ADDED)
  .sort((one, other) => one.code.localeCompare(other.code));

export function isWithdrawn(code: string): boolean {
  return WITHDRAWN.includes(code);
}

export function decimalsOf(code: string): number {
  const currency = CURRENCIES.find((candidate) => candidate.code === code);
  if (!currency) throw new Error(`${code} is not a currency`);
  return currency.decimals;
}
