import { expect, test } from "vitest";
import { pdfTools } from "~/files/pdf-tools.server";
import { printableLocale } from "~/files/printable-locale";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { locale } from "~/values/regional.server";

test.each([
  ["de-DE", "de-DE"],
  ["uk-UA", "uk-UA"],
  ["bn-BD", "en-IN"],
  ["zh-CN", "en-GB"],
])("a PDF for %s is written as in %s", (own, printed) => {
  expect(printableLocale(own)).toBe(printed);
});

test("the font has every month and rate of every locale", async () => {
  const { fonts } = await pdfTools();
  const days = Array.from(
    { length: 12 },
    (_, month) => `2026-${`${month + 1}`.padStart(2, "0")}-28`,
  );
  const text = locale.options
    .map(printableLocale)
    .flatMap((name) => [formatRate("4.5", name), ...days.map((day) => formatDay(day, name))])
    .join("");
  const lacking = [...new Set(text)].filter(
    (character) => !fonts.regular.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
  );
  expect(lacking).toEqual([]);
});
