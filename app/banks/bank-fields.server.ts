import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { postalAddress, text } from "~/input/text";
import { CURRENCIES } from "~/ledger/currencies.server";
import type { Choice } from "~/ui/choice";

const LOCALES =
  `en-US en-GB en-AU en-CA en-IE en-IN en-KE en-NG en-NZ en-PH en-SG en-ZA ar-KW bn-BD cs-CZ da-DK de-AT de-CH de-DE
  el-GR es-AR es-CO es-ES es-MX fi-FI fr-CA fr-CH fr-FR he-IL hi-IN hu-HU id-ID it-IT ja-JP ko-KR nb-NO nl-NL pl-PL pt-BR pt-PT
  ro-RO ru-RU sv-SE sw-KE tr-TR uk-UA vi-VN zh-CN zh-TW`.split(/\s+/);

// Intl still lists these zones under names that the time zone database has replaced.
const RENAMED_ZONES: Record<string, string> = {
  "America/Godthab": "America/Nuuk",
  "Asia/Calcutta": "Asia/Kolkata",
  "Asia/Katmandu": "Asia/Kathmandu",
  "Asia/Rangoon": "Asia/Yangon",
  "Asia/Saigon": "Asia/Ho_Chi_Minh",
  "Europe/Kiev": "Europe/Kyiv",
};

export const bankName = text(60, "Enter the bank's name.");

export const bankFields = {
  address: postalAddress,
  currency: z
    .string({ error: "Choose a currency." })
    .trim()
    .toUpperCase()
    .refine((code) => CURRENCIES.some((currency) => currency.code === code), "Choose a currency."),
  timeZone: z
    .string({ error: "Choose a time zone." })
    .trim()
    .refine(isNamedZone, "Choose a time zone."),
  locale: z.enum(LOCALES, { error: "Choose a format." }).default("en-US"),
};

function isNamedZone(name: string): boolean {
  try {
    return /^[a-z]/i.test(Temporal.Now.zonedDateTimeISO(name).timeZoneId) && !/[[:]/.test(name);
  } catch {
    return false;
  }
}

export interface BankChoices {
  currencies: Choice[];
  timeZones: Choice[];
  locales: Choice[];
}

export function bankChoices(): BankChoices {
  const languages = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => RENAMED_ZONES[zone] ?? zone);
  return {
    currencies: CURRENCIES.map(({ code, name }) => ({ value: code, label: `${code} · ${name}` })),
    timeZones: [...new Set(["UTC", ...zones.sort()])].map((zone) => ({
      value: zone,
      label: zone.replaceAll("_", " "),
    })),
    locales: LOCALES.map((locale) => ({
      value: locale,
      label: `${languages.of(locale)} · ${(1234567.89).toLocaleString(locale)}`,
    })),
  };
}
