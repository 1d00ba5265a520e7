import type { Choice } from "./choice";

// Intl still lists these zones under names that the time zone database has replaced.
const RENAMED_ZONES: Record<string, string> = {
  "America/Godthab": "America/Nuuk",
  "Asia/Calcutta": "Asia/Kolkata",
  "Asia/Katmandu": "Asia/Kathmandu",
  "Asia/Rangoon": "Asia/Yangon",
  "Asia/Saigon": "Asia/Ho_Chi_Minh",
  "Europe/Kiev": "Europe/Kyiv",
};

const REGION_NAMES: Record<string, string> = {
  America: "Americas",
  Atlantic: "Atlantic Ocean",
  Indian: "Indian Ocean",
  Pacific: "Pacific Ocean",
};

export const presentName = (zone: string): string => RENAMED_ZONES[zone] ?? zone;

/** The city comes first, so that typing it finds it in a list. */
export function zoneChoice(zone: string): Choice {
  const [region = "", ...place] = zone.replaceAll("_", " ").split("/");
  if (place.length === 0) return { value: zone, label: region };
  return { value: zone, label: place.reverse().join(", "), group: REGION_NAMES[region] ?? region };
}

/** Browsers differ in what they call a zone: America/Buenos_Aires is also filed under Argentina. */
export function findZone(choices: Choice[], zone: string): string | undefined {
  const name = presentName(zone);
  const [region, city] = [name.split("/")[0], name.split("/").at(-1)];
  const zones = choices.map(({ value }) => value);
  return zones.includes(name)
    ? name
    : zones.find((other) => other.startsWith(`${region}/`) && other.endsWith(`/${city}`));
}
