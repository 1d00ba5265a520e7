import { z } from "zod";
import type { RegionalChoices } from "~/input/regional.server";
import { locale, regionalChoices, timeZone } from "~/input/regional.server";
import { postalAddress, text } from "~/input/text";
import { CURRENCIES } from "~/ledger/currencies.server";
import type { Choice } from "~/ui/choice";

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
