import fc from "fast-check";
import { expect, test } from "vitest";
import { accountNumber, withCheckDigits } from "~/values/account-number";
import { inGroupsOfFour } from "~/values/account-number-format";
import { forAll } from "../support/properties";

// 123456789092 = 97 x 1272750403 + 1
const NUMBER = "123456789092";

const anyNumber = fc.stringMatching(/^\d{10}$/).map(withCheckDigits);
const faultIn = (typed) => accountNumber.safeParse(typed).error?.issues[0].message;

test("a number has 12 digits and leaves 1 when divided by 97, as ISO 7064 asks", () => {
  expect(withCheckDigits("1234567890")).toBe(NUMBER);
  forAll(anyNumber, (number) => {
    expect([number.length, BigInt(number) % 97n]).toEqual([12, 1n]);
  });
});

test("a number is shown in groups of four", () => {
  expect(inGroupsOfFour(NUMBER)).toBe("1234 5678 9092");
});

test.for([NUMBER, "1234 5678 9092", " 1234-5678-9092 "])("%j is accepted", (typed) => {
  expect(accountNumber.parse(typed)).toBe(NUMBER);
});

test.for(["12345678909", "1234567890920", "12345678909x"])("%j is not 12 digits", (typed) => {
  expect(faultIn(typed)).toMatch(/12 digits/);
});

test("any one wrong digit is named as a likely typing slip", () => {
  forAll(anyNumber, fc.nat(11), fc.integer({ min: 1, max: 9 }), (number, place, step) => {
    const slip = [...number].with(place, String((Number(number[place]) + step) % 10));
    expect(faultIn(slip.join(""))).toMatch(/typing slip/);
  });
});

test("so is any swap of two neighbouring digits", () => {
  forAll(anyNumber, fc.nat(10), (number, place) => {
    fc.pre(number[place] !== number[place + 1]);
    const slip = [...number].with(place, number[place + 1]).with(place + 1, number[place]);
    expect(faultIn(slip.join(""))).toMatch(/typing slip/);
  });
});
