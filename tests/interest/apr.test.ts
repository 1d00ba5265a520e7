import { expect, test } from "vitest";
import { aprOf } from "~/interest/loans/apr";
import { PUBLISHED_APRS } from "../support/published-aprs";

const minor = (amount) => BigInt(amount.replace(".", ""));
const MONTHLY = { frequency: "monthly", start: "2026-01-31", firstDue: null };

test.for(PUBLISHED_APRS)("%s", ([, loan, payments, expected]) => {
  const [convention, frequency, start, firstDue, amount, fee] = loan.split(" ");
  const amounts = payments.split(" ").flatMap((run) => {
    const [count, payment] = run.split("x");
    return Array(Number(count)).fill(minor(payment));
  });

  expect(
    aprOf(convention, { frequency, start, firstDue }, minor(amount) - minor(fee), amounts),
  ).toBe(expected);
});

test("a true half is rounded up, and a month from the 31st is a whole one", () => {
  // 24.25 on 2,400.00 for a month is exactly 12.125 percent a year.
  expect(aprOf("us", MONTHLY, 240_000n, [242_425n])).toBe("12.13");
});

test("a loan that costs nothing has an APR of zero", () => {
  expect(["us", "eu"].map((one) => aprOf(one, MONTHLY, 300n, [100n, 200n]))).toEqual([
    "0.00",
    "0.0",
  ]);
});
