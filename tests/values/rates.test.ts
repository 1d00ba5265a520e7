import { expect, test } from "vitest";
import { formatRate } from "~/values/format-rate";

// The patterns are CLDR's.
test.each([
  ["4.5", "en-US", "4.5%"],
  ["12.00", "en-US", "12.00%"],
  ["0.0001", "en-US", "0.0001%"],
  ["1355.23", "en-US", "1355.23%"],
  ["0", "en-GB", "0%"],
  ["4.50", "de-DE", "4,50\u00a0%"],
  ["4.5", "tr-TR", "%4,5"],
  ["4.5", "ar-KW", "٤٫٥٪\u061c"],
])("%s percent in %s is %s", (percent, locale, shown) => {
  expect(formatRate(percent, locale)).toBe(shown);
});
