import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import type { Choice } from "./choice";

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

export const timeZone = z
  .string({ error: "Choose a time zone." })
  .trim()
  .refine(isNamedZone, "Choose a time zone.");
export const locale = z.enum(LOCALES, { error: "Choose a format." });

function isNamedZone(name: string): boolean {
  try {
    return /^[a-z]/i.test(Temporal.Now.zonedDateTimeISO(name).timeZoneId) && !/[[:]/.test(name);
  } catch {
    return false;
  }
}

export interface RegionalChoices {
  timeZones: Choice[];
  locales: Choice[];
}

/** `current` is offered even if it is an older name for a zone. */
export function regionalChoices(current?: string | null): RegionalChoices {
  const languages = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });
  const zones = Intl.supportedValuesOf("timeZone").map((zone) => RENAMED_ZONES[zone] ?? zone);
  return {
    timeZones: [...new Set(["UTC", ...[...zones, current ?? "UTC"].sort()])].map((zone) => ({
      value: zone,
      label: zone.replaceAll("_", " "),
    })),
    locales: LOCALES.map((name) => ({
      value: name,
      label: `${languages.of(name)} · ${(1234567.89).toLocaleString(name)}`,
    })),
  };
}
