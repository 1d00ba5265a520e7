import { checkPage, checkPages, expect, test } from "./support/fixtures";

test("a loan is previewed, opened, repaid and reported, on accessible pages", async ({
  owner,
  bank,
}) => {
  await bank.owner.submit("/account-types/new", {
    name: "Short Loan",
    kind: "loan",
    interestRate: "12",
    termMonths: "3",
  });

  await owner.visit("/accounts/new");
  await owner.main.locator("[name=name]").fill("Lena Borrower");
  await owner.main.locator("[name=identityNumber]").fill("L-1");
  await owner.main.locator("[name=amount]").fill("1200");
  await owner.submit(
    { "Account type": { option: { label: "Short Loan · Loan, 3 months · 12%" } } },
    "Review",
  );
  // Worked out with Python's fractions. Under 30/360 they hold whatever today's date is.
  await expect(owner.main).toContainText("3 monthly instalments, with $24.08 of interest in all");
  await checkPage(owner.page);
  await owner.press("Open account");
  await expect(owner.row("To come")).toHaveCount(3);
  const loan = new URL(owner.page.url()).pathname;

  await owner.follow("Repay");
  await expect(owner.main).toContainText("The next payment is $408.03.");
  await owner.fill({ "Amount (USD)": "408.03" });
  await owner.press("Review");
  await owner.press("Confirm repayment");
  await owner.page.waitForURL(/entries/);

  await checkPages(owner, [loan]);
  await expect(owner.row("To come")).toHaveCount(2);
  expect((await bank.owner.get(`${loan}/schedule.csv`)).text).toContain(
    ",396.03,12.00,408.03,803.97",
  );
  await checkPages(owner, ["/reports/arrears"]);
  await expect(owner.row("Up to date")).toContainText("$791.97");
});

test("the other pages about interest are accessible", async ({ owner, bank }) => {
  await bank.owner.submit(`/account-types/${bank.accountTypeId}`, {
    name: "Fixed Deposit",
    kind: "investment",
    interestRate: "6",
    termMonths: "3",
    version: "1",
  });

  await checkPages(owner, [
    await bank.open(),
    `/account-types/${bank.accountTypeId}`,
    "/loan-calculator?amount=1200&rate=12&months=3",
    "/bank/day-close",
    "/reports",
    "/reports/income",
    "/reports/balance-sheet",
  ]);
});
