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

test.for([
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
