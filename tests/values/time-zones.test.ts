import { expect, test } from "vitest";
import { inGroups } from "~/values/choice";
import { regionalChoices, timeZone } from "~/values/regional.server";
import { findZone } from "~/values/time-zones";

const { timeZones } = regionalChoices();

test("UTC comes first, and every other zone stands under its region by its city", () => {
  const groups = new Map(inGroups(timeZones));
  expect(timeZones[0]?.value).toBe("UTC");
  expect(groups.get("")).toHaveLength(1);
  expect(groups.get("Americas")).toContainEqual(
    expect.objectContaining({ value: "America/Indiana/Knox", label: "Knox, Indiana" }),
  );
});

test("an older name is still accepted, and offered to whoever has it", () => {
  expect(timeZone.parse("US/Eastern")).toBe("US/Eastern");
  expect(regionalChoices("US/Eastern").timeZones.map(({ value }) => value)).toContain("US/Eastern");
});

test.each([
  ["Africa/Nairobi", "Africa/Nairobi"],
  ["Asia/Calcutta", "Asia/Kolkata"],
  ["America/Argentina/Buenos_Aires", expect.stringMatching(/^America\/.*Buenos_Aires$/)],
  ["Etc/Unknown", undefined],
])("a browser in %s starts with its own zone, if there is one", (own, chosen) => {
  expect(findZone(timeZones, own)).toEqual(chosen);
});
