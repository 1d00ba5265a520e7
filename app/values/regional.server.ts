import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import type { Choice } from "./choice";
import { presentName, zoneChoice } from "./time-zones";

const LOCALES =
  `en-US en-GB en-AU en-CA en-IE en-IN en-KE en-NG en-NZ en-PH en-SG en-ZA ar-KW bn-BD cs-CZ da-DK de-AT de-CH de-DE
  el-GR es-AR es-CO es-ES es-MX fi-FI fr-CA fr-CH fr-FR he-IL hi-IN hu-HU id-ID it-IT ja-JP ko-KR nb-NO nl-NL pl-PL pt-BR pt-PT
  ro-RO ru-RU sv-SE sw-KE tr-TR uk-UA vi-VN zh-CN zh-TW`.split(/\s+/);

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

const byPlace = (one: Choice, other: Choice): number =>
  (one.group ?? "").localeCompare(other.group ?? "", "en") ||
  one.label.localeCompare(other.label, "en");

/** `current` is offered even if it is an older name for a zone. */
export function regionalChoices(current?: string | null): RegionalChoices {
  const languages = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });
  const zones = Intl.supportedValuesOf("timeZone").map(presentName);
  return {
    timeZones: [...new Set(["UTC", ...zones, current ?? "UTC"])].map(zoneChoice).sort(byPlace),
    locales: LOCALES.map((name) => ({
      value: name,
      label: `${languages.of(name)} · ${(1234567.89).toLocaleString(name)}`,
    })),
  };
}
