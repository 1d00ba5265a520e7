import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { firstSchedule } from "~/interest/loans/loan";
import { loanOutlook } from "~/interest/loans/loan-interest";
import { loanStanding } from "~/interest/loans/loan-standing";
import { MONTHLY_ANNUITY, scheduleFor, totalOf } from "~/interest/loans/schedule";
import { scheduleRows } from "~/interest/loans/schedule-rows";
import { addDays } from "~/values/calendar";
import { asCsv } from "../support/interest";
import { forAll } from "../support/properties";
import { PUBLISHED_LOANS } from "../support/published-cases";
import { PUBLISHED_INSTALMENTS, PUBLISHED_SCHEDULES } from "../support/published-schedules";

const DOLLARS = { currency: "USD", decimals: 2, locale: "en-US" };

const rowsFor = (amountMinor, rate, instalments, start, dayCount, more) =>
  scheduleFor({ ...MONTHLY_ANNUITY, amountMinor, rate, instalments, start, dayCount, ...more }).map(
    (row) => `${row.dueOn} ${row.principalMinor} ${row.interestMinor}`,
  );

test.for(PUBLISHED_LOANS)(
  "$amount at $rate percent, $dayCount, matches $source",
  ({ amount, rows, months, ...terms }) => {
    const schedule = scheduleFor({
      ...MONTHLY_ANNUITY,
      ...terms,
      instalments: months,
      amountMinor: BigInt(amount.replace(".", "")),
    });

    expect(asCsv(scheduleRows(schedule, DOLLARS))).toEqual(rows);
  },
);

function publishedRows(terms) {
  const [method, frequency, amount, rate, instalments, start, dayCount, grace, firstDue = null] =
    terms.split(" ");
  const counts = {
    amountMinor: BigInt(amount.replace(".", "")),
    instalments: Number(instalments),
    grace: Number(grace),
  };
  return scheduleRows(
    scheduleFor({ method, frequency, rate, start, dayCount, firstDue, ...counts }),
    DOLLARS,
  );
}

test.for(PUBLISHED_SCHEDULES)("$terms matches $source", ({ terms, rows }) => {
  expect(asCsv(publishedRows(terms))).toEqual(rows);
});

test.for(PUBLISHED_INSTALMENTS)("%s has its instalment", ([, terms, instalment, interest]) => {
  const [first] = publishedRows(terms);

  expect(first).toMatchObject({
    total: { amount: instalment },
    ...(interest && { interest: { amount: interest } }),
  });
});

// These figures were worked out with Python's fractions. A row is due date, principal and interest.
describe("a schedule", () => {
  test("from the 31st is held to each month's end, 29 February included", () => {
    expect(rowsFor(100_000n, "12", 3, "2024-01-31", "ACT/365")).toEqual([
      "2024-02-29 33036 953",
      "2024-03-31 33307 682",
      "2024-04-30 33657 332",
    ]);
  });

  test("from 29 February falls due on the 29th, over a year of 366 days", () => {
    expect(rowsFor(100_000n, "12", 2, "2024-02-29", "ACT/ACT")).toEqual([
      "2024-03-29 49780 951",
      "2024-04-29 50220 510",
    ]);
  });

  test("across the year's end counts each day over its own year", () => {
    expect(rowsFor(100_000n, "12", 2, "2027-12-15", "ACT/ACT")).toEqual([
      "2028-01-15 49746 1018",
      "2028-02-15 50254 511",
    ]);
  });

  test("at a zero rate leaves the odd cent to the last row", () => {
    expect(rowsFor(10_000n, "0", 3, "2026-01-31", "30/360")).toEqual([
      "2026-02-28 3333 0",
      "2026-03-31 3333 0",
      "2026-04-30 3334 0",
    ]);
  });

  test("rounds half a cent to the even cent", () => {
    expect(rowsFor(250n, "12", 1, "2026-01-15", "30/360")).toEqual(["2026-02-15 250 2"]);
    expect(rowsFor(350n, "12", 1, "2026-01-15", "30/360")).toEqual(["2026-02-15 350 4"]);
  });

  test("spreads rounding that has piled up in the last row", () => {
    // The plain instalment of 39.24 would leave the last row 0.27 short.
    const rows = rowsFor(100_006n, "24", 36, "2026-01-15", "30/360");

    expect([rows[0], rows.at(-1)]).toEqual(["2026-02-15 1923 2000", "2029-01-15 3872 77"]);
  });

  test("with a first due date counts later dates from it, and its odd days over their year", () => {
    // One month back from 31 March is 28 February, which leaves 18 days: 1,000 x 12% x (1/12 + 18/365).
    const more = { method: "equal-principal", firstDue: "2026-03-31" };

    expect(rowsFor(100_000n, "12", 3, "2026-02-10", "30/360", more)).toEqual([
      "2026-03-31 33333 1592",
      "2026-04-30 33333 667",
      "2026-05-31 33334 333",
    ]);
  });

  test("makes a long first period grace, where its interest would pass the instalment", () => {
    // Twelve months cost 600.00. The 59 rows that follow have an instalment of 52.98.
    const rows = rowsFor(100_000n, "60", 60, "2026-01-15", "30/360", { firstDue: "2027-01-15" });

    expect(rows.slice(0, 2)).toEqual(["2027-01-15 0 60000", "2027-02-15 298 5000"]);
  });

  test.for([
    [{ grace: 3 }, "fewer than its 3 instalments"],
    [{ firstDue: "2026-01-15" }, "must come after the payout"],
    [{ firstDue: "2027-01-16" }, "within a year"],
  ])("is refused with %o", ([more, message]) => {
    expect(() => rowsFor(100_000n, "12", 3, "2026-01-15", "30/360", more)).toThrow(message);
  });

  test("is refused where a long month's interest would pass the instalment", () => {
    expect(() => rowsFor(10_000_000n, "30", 480, "2026-01-01", "ACT/365")).toThrow(
      "The interest due on 2026-02-01 would be more than the instalment",
    );
  });

  test("is refused where rounded instalments would repay it too soon", () => {
    expect(() => rowsFor(6n, "0", 10, "2026-01-01", "30/360")).toThrow(
      "would repay this loan before its term ends",
    );
  });
});

describe("whatever the terms", () => {
  const termsUpTo = (months) =>
    fc
      .record({
        amountMinor: fc.oneof(fc.bigInt(1n, 10n ** 7n), fc.bigInt(1n, 10n ** 14n)),
        rate: fc
          .oneof(fc.nat(200_000), fc.nat(2_000_000))
          .map((parts) => (parts / 10_000).toFixed(4)),
        method: fc.constantFrom("annuity", "equal-principal", "flat", "interest-only"),
        frequency: fc.constantFrom("weekly", "fortnightly", "monthly", "quarterly"),
        grace: fc.oneof(fc.constant(0), fc.nat(3)),
        firstDays: fc.option(fc.integer({ min: 1, max: 365 }), { freq: 2 }),
        instalments: fc.oneof(
          { arbitrary: fc.integer({ min: 1, max: 18 }), weight: 9 },
          fc.integer({ min: 1, max: months }),
        ),
        start: fc.nat(2200).map((days) => addDays("2023-01-01", days)),
        dayCount: fc.constantFrom("30/360", "ACT/365", "ACT/ACT"),
      })
      .map(({ firstDays, grace, ...terms }) => ({
        ...terms,
        grace: Math.min(grace, terms.instalments - 1),
        firstDue: firstDays && addDays(terms.start, firstDays),
      }));

  /** Terms that are refused are passed over, and fast-check fails if it finds too few others. */
  function scheduleIfAny(terms) {
    try {
      return scheduleFor(terms);
    } catch (error) {
      fc.pre(error.code !== "impossible-terms");
      throw error;
    }
  }

  test("the principal sums to the loan", () => {
    forAll(termsUpTo(480), (terms) => {
      const repaid = scheduleIfAny(terms).reduce((sum, row) => sum + row.principalMinor, 0n);

      expect(repaid).toBe(terms.amountMinor);
    });
  });

  test("no row is negative", () => {
    forAll(termsUpTo(480), (terms) => {
      expect(
        scheduleIfAny(terms).filter((row) => row.principalMinor < 0n || row.interestMinor < 0n),
      ).toEqual([]);
    });
  });

  test("paying each instalment on its due date is charged the schedule and ends at exactly zero", () => {
    forAll(termsUpTo(60), (terms) => {
      const schedule = scheduleIfAny(terms);
      const schedules = [firstSchedule(terms, schedule, terms.start)];
      const loan = { schedules, interestFrom: addDays(terms.start, 1), lines: [] };
      const post = (kind, date, amountMinor) =>
        loan.lines.push({ entryId: `${kind} ${date}`, valueDate: null, kind, date, amountMinor });
      post("opening", terms.start, -terms.amountMinor);

      for (const row of schedule) {
        const { due, interestFrom } = loanOutlook(loan, row.dueOn);
        expect(due).toEqual([{ date: row.dueOn, amountMinor: row.interestMinor }]);
        loan.interestFrom = interestFrom;
        post("interest", row.dueOn, -row.interestMinor);
        post("deposit", row.dueOn, totalOf(row));
      }

      expect(loanStanding(loan, addDays(loan.interestFrom, 40))).toMatchObject({
        payoffMinor: 0n,
        arrearsMinor: 0n,
        next: null,
      });
    });
  });
});
