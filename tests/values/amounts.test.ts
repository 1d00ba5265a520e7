import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bankChoices } from "~/banks/bank-fields.server";
import { decimalsOf } from "~/values/currencies.server";
import { formatMinor, toDecimal } from "~/values/money";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { forAll } from "../support/properties";

const DOLLARS = { currency: "USD", decimals: 2, locale: "en-US" };
const EUROS = { currency: "EUR", decimals: 2, locale: "de-DE" };
const YEN = { currency: "JPY", decimals: 0, locale: "ja-JP" };
const DINARS = { currency: "KWD", decimals: 3, locale: "en-US" };
const RUPEES = { currency: "INR", decimals: 2, locale: "en-IN" };

/** The amount in minor units, or the message that it is refused with. */
function read(typed, denomination = DOLLARS, options = {}) {
  const { data, error } = typedAmount.safeParse(typed);
  if (error) return error.issues[0].message;
  try {
    return toMinor(data, denomination, options);
  } catch (problem) {
    if (!problem.fields) throw problem;
    return problem.fields.amount;
  }
}

const anyAmount = fc.bigInt({ min: 1n, max: 10n ** 15n - 1n });

describe("a typed amount", () => {
  test.for([
    ["1234.5", 123_450n],
    ["1,234.50", 123_450n],
    [" $1,234.50 ", 123_450n],
    ["1 234,50", 123_450n],
    ["1.234,50", 123_450n],
    ["1'234.50", 123_450n],
    ["1,23,456.00", 12_345_600n],
    [".5", 50n],
    ["1,234", 123_400n],
    ["USD 5", 500n],
    ["１２３４．５０", 123_450n],
  ])("%j is %s cents", ([typed, minor]) => {
    expect(read(typed)).toBe(minor);
  });

  test.for([
    ["1.234", /has 2 decimals/],
    ["12,34,5", /grouped unevenly/],
    ["1e3", /in digits/],
    ["-5", /minus sign/],
    ["€5", /works in USD/],
    ["0", /above zero/],
    ["", /Enter an amount/],
    ["5k", /without “k”/],
    ["5²", /without/],
    ["10000000000000", /at most \$9,999,999,999,999.99/],
  ])("%j is refused with its cause", ([typed, cause]) => {
    expect(read(typed)).toMatch(cause);
  });

  test("may be zero as an opening amount", () => {
    expect(read("0", DOLLARS, { allowZero: true })).toBe(0n);
  });

  test("is read by the bank's own currency and locale", () => {
    expect(read("1.234", EUROS)).toBe(123_400n);
    expect(read("1,234", EUROS)).toMatch(/has 2 decimals/);
    expect(read("1.234", DINARS)).toBe(1234n);
    expect(read("1,234", DINARS)).toBe(1_234_000n);
    expect(read("5.5", YEN)).toMatch(/no decimals/);
  });

  test("is always either an amount in range or a message", () => {
    forAll(fc.string({ unit: fc.constantFrom(..."0019.,' $-e") }), (typed) => {
      const answer = read(typed);
      expect(typeof answer === "string" || (answer > 0n && answer < 10n ** 15n)).toBe(true);
    });
  });
});

describe("a shown amount", () => {
  test.for([
    ["$1,234.50", 123_450n, DOLLARS],
    ["-$0.05", -5n, DOLLARS],
    ["$9,999,999,999,999.99", 10n ** 15n - 1n, DOLLARS],
    ["1.234,50\u00a0€", 123_450n, EUROS],
    ["￥1,234", 1234n, YEN],
    ["KWD\u00a01.234", 1234n, DINARS],
    ["₹1,23,456.00", 12_345_600n, RUPEES],
    // Intl would round this currency to whole units.
    ["IQD\u00a01.234", 1234n, { ...DINARS, currency: "IQD" }],
  ])("reads %s", ([shown, minor, denomination]) => {
    expect(formatMinor(minor, denomination)).toBe(shown);
  });

  test("travels as a plain signed decimal with all its places", () => {
    expect([toDecimal(-5n, 2), toDecimal(0n, 3), toDecimal(120n, 0)]).toEqual([
      "-0.05",
      "0.000",
      "120",
    ]);
  });

  test("can be typed back, in every locale that a bank may choose", () => {
    const currencies = ["USD", "EUR", "JPY", "KWD", "CHF", "INR"];
    const locales = bankChoices().locales.map(({ value }) => value);

    forAll(
      anyAmount,
      fc.constantFrom(...currencies),
      fc.constantFrom(...locales),
      (minor, currency, locale) => {
        const denomination = { currency, locale, decimals: decimalsOf(currency) };
        expect(read(formatMinor(minor, denomination), denomination)).toBe(minor);
      },
    );
  });
});

test("currencies have the decimals that ISO 4217 gives them", () => {
  expect(["JPY", "USD", "HUF", "KWD", "IQD"].map(decimalsOf)).toEqual([0, 2, 2, 3, 3]);
});
