import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { email } from "~/values/email";
import { rate } from "~/values/rate";
import { fold } from "~/values/search";
import { paragraph, personName, text } from "~/values/text";
import { forAll } from "../support/properties";

const faultIn = (schema, typed) => schema.safeParse(typed).error?.issues[0].message;

describe("a rate", () => {
  test.for([
    ["4.5", "4.5"],
    ["4,5", "4.5"],
    ["4.5 %", "4.5"],
    ["4.1234", "4.1234"],
    ["0", "0"],
    ["200", "200"],
  ])("%j is %s percent", ([typed, percent]) => {
    expect(rate.parse(typed)).toBe(percent);
  });

  test.for([
    ["4.12345", /four decimals/],
    ["200.0001", /at most 200/],
    ["-1", /negative/],
    ["1e2", /such as 4.5/],
    ["4²", /such as 4.5/],
    ["", /such as 4.5/],
  ])("%j is refused with its cause", ([typed, cause]) => {
    expect(faultIn(rate, typed)).toMatch(cause);
  });
});

describe("an email address", () => {
  test.for([
    ["Ada@Example.COM", "ada@example.com"],
    ["  ada@example.com ", "ada@example.com"],
    ["ada+bank@example.com", "ada+bank@example.com"],
    ["o'brien@example.com", "o'brien@example.com"],
    ["o’brien@example.com", "o'brien@example.com"],
    ["ada@bücher.example", "ada@xn--bcher-kva.example"],
  ])("%j is %s", ([typed, address]) => {
    expect(email.parse(typed)).toBe(address);
  });

  test.for([
    ["a@example.com, b@example.com", /one email address/],
    ["a@example.com b@example.com", /one email address/],
    ["a@example.com\r\nBcc: b", /line break/],
    ['"ada"@example.com', /quotes/],
    ["'ada@example.com'", /quotes/],
    ["Ada <ada@example.com>", /such as/],
    ["ada@example", /such as/],
    [`${"a".repeat(65)}@example.com`, /too long/],
  ])("%j is refused with its cause", ([typed, cause]) => {
    expect(faultIn(email, typed)).toMatch(cause);
  });
});

describe("a name or an address", () => {
  test.for(["山田 太郎", "محمد بن علي", "Σοφία", "क्षत्रिय", "می\u200cخواهم", "O'Brien <& Sons>"])(
    "%s is kept as it was written",
    (name) => {
      expect(personName.parse(name)).toBe(name);
    },
  );

  test("is trimmed, and put in NFC", () => {
    expect(personName.parse("  Zoe\u0308 ")).toBe("Zo\u00eb");
  });

  test.for(["a\0b", "a\tb", "a\nb", "a\u001bb", "a\u0085b", "a\u202eb", "a\ud800b"])(
    "%j is refused for its control character",
    (typed) => {
      expect(faultIn(personName, typed)).toMatch(/control characters/);
    },
  );

  test.for(["", "   ", "\u200b"])("%j counts as missing", (typed) => {
    expect(faultIn(personName, typed)).toBe("Enter a name.");
  });

  test("is measured in characters", () => {
    expect(faultIn(text(3), "𠮷𠮷𠮷")).toBeUndefined();
    expect(faultIn(text(3), "abcd")).toMatch(/at most 3/);
  });

  test("may have several lines where it is a paragraph", () => {
    expect(paragraph(50).parse("1 Quay\r\nPortsea")).toBe("1 Quay\nPortsea");
  });

  test("is searched alike whatever its letter case or accents", () => {
    const letters = fc.constantFrom(..."abßçéñøłıİσςώйё ");

    expect(fold("Ångström İĞDIR")).toBe("angstrom igdir");
    forAll(fc.string({ unit: letters }), (name) => {
      expect(fold(name.toUpperCase().normalize("NFD"))).toBe(fold(name));
    });
  });
});
