import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import type { Choice } from "~/values/choice";
import { CURRENCIES, isWithdrawn } from "~/values/currencies.server";
import type { RegionalChoices } from "~/values/regional.server";
import { locale, regionalChoices, timeZone } from "~/values/regional.server";
import { nameOf, postalAddress } from "~/values/text";

export const bankName = nameOf(60, "Enter the bank's name.");

export const bankFields = {
  address: postalAddress,
  currency: z
    .string({ error: "Choose a currency." })
    .trim()
    .toUpperCase()
    .refine((code) => CURRENCIES.some((currency) => currency.code === code), "Choose a currency."),
  timeZone,
  locale: locale.default("en-US"),
};

export interface BankChoices extends RegionalChoices {
  currencies: Choice[];
}

/** What a bank already has stays on offer to it. */
export function bankChoices(current?: { timeZone: string; currency: string }): BankChoices {
  const offered = CURRENCIES.filter(({ code }) => !isWithdrawn(code) || code === current?.currency);
  return {
    ...regionalChoices(current?.timeZone),
    currencies: offered.map(({ code, name }) => ({ value: code, label: `${code} · ${name}` })),
  };
}

export function refuseWithdrawnCurrency(code: string): void {
  if (!isWithdrawn(code)) return;
  const message = `${code} has been withdrawn. Choose the currency that replaced it.`;
  throw new Refusal("currency-withdrawn", message, "currency");
}
