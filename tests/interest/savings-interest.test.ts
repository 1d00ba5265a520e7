import { expect, test } from "vitest";
import { savingsOutlook, yearlyYield } from "~/interest/savings";
import { toDecimal } from "~/values/money";
import { PUBLISHED_SAVINGS } from "../support/published-cases";

// Figures without a source were worked out with Python's fractions.

const steps = (byDate) => Object.entries(byDate).map(([from, value]) => ({ from, value }));

/** What is posted before `today`. `balances` and `rates` say what holds from each date. */
function postedBy(today, { balances, rates, ...terms }) {
  const savings = {
    compounding: "at-posting",
    posting: "monthly",
    maturesOn: null,
    interestFrom: Object.keys(balances)[0],
    balances: steps(balances),
    rates: steps(rates ?? { "2000-01-01": "5" }),
    ...terms,
  };
  return savingsOutlook(savings, today).due.map(
    ({ date, amountMinor }) => `${date} ${toDecimal(amountMinor, 2)}`,
  );
}

test.for(PUBLISHED_SAVINGS)(
  "$amount at $rate percent matches $source",
  ({ opened, amount, rate, compounding, posting, posted }) => {
    const balances = { [opened]: BigInt(amount) * 100n };

    expect(
      postedBy("2024-01-01", { balances, rates: { [opened]: rate }, compounding, posting }),
    ).toEqual(posted);
  },
);

test("29 February earns a 365th like any other day", () => {
  expect(postedBy("2024-03-01", { balances: { "2024-02-01": 1_000_000n } })).toEqual([
    "2024-02-29 39.73",
  ]);
  expect(
    postedBy("2025-01-01", { balances: { "2024-01-01": 1_000_000n }, posting: "yearly" }),
  ).toEqual(["2024-12-31 501.37"]);
});

test("money paid in on the year's last day earns that day, and only once it has ended", () => {
  const balances = { "2025-12-31": 1_000_000n };

  expect(postedBy("2025-12-31", { balances })).toEqual([]);
  expect(postedBy("2026-01-01", { balances })).toEqual(["2025-12-31 1.37"]);
});

test.for([
  ["at-posting", "33.70"],
  ["daily", "33.75"],
])(
  "a rate change in mid-period applies from its day, compounding %s",
  ([compounding, interest]) => {
    const rates = { "2026-01-01": "5", "2026-01-16": "3" };

    expect(
      postedBy("2026-02-01", { balances: { "2026-01-01": 1_000_000n }, rates, compounding }),
    ).toEqual([`2026-01-31 ${interest}`]);
  },
);

test("daily compounding carries unposted interest across a deposit", () => {
  const balances = { "2026-01-01": 1_000_000n, "2026-01-11": 1_500_000n };

  expect(postedBy("2026-02-01", { balances, compounding: "daily" })).toEqual(["2026-01-31 56.96"]);
});

test.for([
  [250n, "0.02"],
  [350n, "0.04"],
])("half a cent goes to the even cent, however the days are split (%s)", ([balance, interest]) => {
  // Ten days at 36.5 percent earn exactly a hundredth.
  const balances = { "2026-01-22": balance, "2026-01-25": balance };

  expect(postedBy("2026-02-01", { balances, rates: { "2026-01-01": "36.5" } })).toEqual([
    `2026-01-31 ${interest}`,
  ]);
});

test("what is rounded away is dropped, and not carried to the next period", () => {
  // Each month earns about 0.4 of a cent.
  expect(postedBy("2026-03-01", { balances: { "2026-01-01": 100n } })).toEqual([
    "2026-01-31 0.00",
    "2026-02-28 0.00",
  ]);
});

test.for([
  // The first is US Regulation DD's 53.90 on 1,000.
  ["5.25", "daily", "yearly", "5.39"],
  ["5", "at-posting", "monthly", "5.12"],
  ["4", "at-posting", "quarterly", "4.06"],
  ["4", "at-posting", "yearly", "4.00"],
  ["0", "daily", "monthly", "0.00"],
])(
  "%s percent, compounding %s and posted %s, yields %s",
  ([rate, compounding, posting, yielded]) => {
    expect(yearlyYield(rate, { compounding, posting })).toBe(yielded);
  },
);
