import fc from "fast-check";
import { expect, test } from "vitest";
import { safeReturnTo } from "~/web/return-to";
import { forAll } from "../support/properties";

const SITE = "https://portal.example";

test.for([
  ["/accounts?q=ada", "/accounts?q=ada"],
  [`${SITE}/staff`, "/staff"],
])("%s leads back to %s", ([returnTo, path]) => {
  expect(safeReturnTo(returnTo, SITE)).toBe(path);
});

test.for([
  null,
  "",
  "//elsewhere.example",
  "/\\elsewhere.example",
  "/\t/elsewhere.example",
  "/.//elsewhere.example",
  "https://elsewhere.example",
  "http://portal.example",
  "https://portal.example@elsewhere.example",
  "https://portal.example//elsewhere.example",
  "javascript:alert(1)",
])("%j is dropped", (returnTo) => {
  expect(safeReturnTo(returnTo, SITE)).toBeNull();
});

test("whatever is kept stays on this site when a browser follows it", () => {
  const piece = fc.constantFrom(
    "/",
    "\\",
    ".",
    "..",
    "\t",
    "@",
    "%2f",
    "https:",
    "x.example",
    SITE,
  );

  forAll(fc.string({ unit: piece }), (returnTo) => {
    expect(new URL(safeReturnTo(returnTo, SITE) ?? "/", SITE).origin).toBe(SITE);
  });
});
