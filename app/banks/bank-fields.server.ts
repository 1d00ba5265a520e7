import { z } from "zod";
import type { Choice } from "~/values/choice";
import { CURRENCIES } from "~/values/currencies.server";
import type { RegionalChoices } from "~/values/regional.server";
import { locale, regionalChoices, timeZone } from "~/values/regional.server";
import { postalAddress, text } from "~/values/text";

export const bankName = text(60, "Enter the bank's name.");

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

export function bankChoices(currentZone?: string): BankChoices {
  return {
    ...regionalChoices(currentZone),
    currencies: CURRENCIES.map(({ code, name }) => ({ value: code, label: `${code} · ${name}` })),
  };
}
