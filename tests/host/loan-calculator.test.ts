import { expect, test } from "vitest";
import { PUBLISHED_LOANS } from "../support/published-cases";
import { usePortal } from "../support/use-portal";

const portal = usePortal();
const USUAL = { amount: "1,200", rate: "12 %", months: "3", start: "2026-01-15" };

const ask = (path, fields) => portal.visitor().get(`${path}?${new URLSearchParams(fields)}`);

test.for(PUBLISHED_LOANS)(
  "the CSV for $amount at $rate percent matches $source",
  async ({ source: _, rows, ...terms }) => {
    const { headers, text } = await ask("/loan-calculator.csv", terms);

    expect(headers.get("Content-Type")).toContain("text/csv");
    expect(text.split("\r\n")).toEqual(["Due,Principal,Interest,Total,Balance", ...rows, ""]);
  },
);

test("the page works a schedule out for anyone, from figures as people type them", async () => {
  const { status, text } = await ask("/loan-calculator", USUAL);

  expect(status).toBe(200);
  // Worked out with Python's fractions.
  for (const figure of ["$408.03", "$24.08", "$1,224.08"]) expect(text).toContain(figure);
});

test("it takes every method, frequency and fee, and shows the total cost and the APR in either convention", async () => {
  const flat = {
    ...USUAL,
    months: "",
    amount: "1000",
    rate: "5.2",
    method: "flat",
    frequency: "weekly",
    instalments: "10",
  };
  const bullet = {
    ...USUAL,
    amount: "3000",
    rate: "9.648",
    method: "interest-only",
    fee: "60",
    apr: "eu",
  };

  expect((await ask("/loan-calculator.csv", flat)).text).toContain(
    "2026-01-22,100.00,1.00,101.00,900.00",
  );
  // The European Commission's example 38: 24.12 a month, and 60.00 at the start.
  const { text } = await ask("/loan-calculator", bullet);
  for (const figure of ["19.4", "$132.36"]) expect(text).toContain(figure);
});

test.for([
  [{ months: "" }, "Enter the number of instalments"],
  [{ method: "balloon" }, "Choose annuity"],
  [{ fee: "1200" }, "would take all of this loan"],
  [{ grace: "3" }, "Grace is part of the term"],
  [{ months: "481" }, "from 1 to 480"],
  [{ start: "2026-02-29" }, "Enter a date"],
  [{ dayCount: "ACT/360" }, "Choose 30/360"],
  [{ rate: "201" }, "at most 200 percent"],
  [{ rate: "30", months: "480", dayCount: "ACT/365" }, "the debt would grow"],
])("%o is refused with its reason, by the page and the file", async ([fields, reason]) => {
  for (const path of ["/loan-calculator", "/loan-calculator.csv"]) {
    const { status, text } = await ask(path, { ...USUAL, ...fields });

    expect([status, text.includes(reason)], path).toEqual([400, true]);
  }
});
