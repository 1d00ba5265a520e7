import { expect, test } from "vitest";
import { timeStepOf } from "~/identity/authenticator.server";
import { appCode } from "../support/totp";

// RFC 6238, appendix B, SHA-1. The secret is "12345678901234567890" in base 32. The RFC prints
// eight digits, of which a six-digit code is the last six.
const SECRET = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";
const VECTORS = [
  [59, 0x1, "94287082"],
  [1111111109, 0x23523ec, "07081804"],
  [1111111111, 0x23523ed, "14050471"],
  [1234567890, 0x273ef07, "89005924"],
  [2000000000, 0x3f940aa, "69279037"],
  [20000000000, 0x27bc86aa, "65353130"],
];

const at = (seconds) => new Date(seconds * 1000);

test.for(VECTORS)("the code at second %i agrees with RFC 6238", async ([seconds, step, digits]) => {
  expect(await timeStepOf(SECRET, digits.slice(2), at(seconds), null)).toBe(step);
  expect(appCode(SECRET, at(seconds)), "the tests' own app").toBe(digits.slice(2));
});

test.for([
  [-60, null],
  [-30, 0x273ef07],
  [30, 0x273ef07],
  [60, null],
])("a clock may be one step out and no more: %i seconds", async ([drift, step]) => {
  expect(await timeStepOf(SECRET, "005924", at(1234567890 + drift), null)).toBe(step);
});

test("a code is refused once its own step, or a later one, has been used", async () => {
  expect(await timeStepOf(SECRET, "081804", at(1111111111), 0x23523ec)).toBeNull();
  expect(await timeStepOf(SECRET, "081804", at(1111111111), 0x23523ed)).toBeNull();
  expect(await timeStepOf(SECRET, "050471", at(1111111111), 0x23523ec)).toBe(0x23523ed);
});
