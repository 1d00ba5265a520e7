/**
 * Two loans of 3,000.00 at 12% flat, paid out on 15 January, with three instalments of 1,030.00.
 * Neither is paid. By 22 February each has a late fee of 15.45, and 7/28 of a second 30.00 has accrued.
 */
import { expect, testFrom } from "./support/fixtures";

const test = testFrom("2026-01-15");

test("one loan goes from a phone application to rescheduling, and another to write-off and recovery", async ({
  portal,
  bank,
  atBrowser,
}) => {
  test.slow();
  await bank.owner.submit("/account-types/new", {
    name: "Harvest Loan",
    kind: "loan",
    interestRate: "12",
    termMonths: "3",
    method: "flat",
  });
  const { types } = JSON.parse(
    (await bank.owner.get("/accounts/new?_data=routes/accounts.new")).text,
  );
  const accountTypeId = types.find(({ label }) => label.startsWith("Harvest")).value;
  await bank.owner.submit(`/account-types/${accountTypeId}/fees`, {
    name: "Late fee",
    event: "late-instalment",
    percent: "1.5",
    toleranceDays: "5",
  });
  const { holder: customer } = await bank.customer({ name: "Bea Borrower", phone: "202-555-0101" });
  const badLoan = await bank.open({ name: "Gil Gone", accountTypeId, amount: "3000" });
  const staff = await bank.hire("manager");
  const onPhone = async (visitor) => {
    const person = await atBrowser(visitor);
    await person.page.setViewportSize({ width: 360, height: 740 });
    return person;
  };
  let [borrower, manager, loan] = [await onPhone(customer), await atBrowser(staff)];

  await test.step("the borrower applies, and accepts a smaller offer", async () => {
    await borrower.visit("/apply");
    await borrower.main.getByRole("link", { name: bank.name }).click();
    await borrower.submit(
      { "Account type": { option: accountTypeId }, "Amount to borrow (USD)": "5000" },
      "Send application",
    );
    await borrower.isTold("Application sent");
    loan = new URL(borrower.page.url()).pathname;

    await manager.visit("/applications");
    await manager.follow("Bea Borrower", "Application");
    await expect(manager.row("Everyday Savings")).toContainText("$100.00");
    await manager.submit({ "Amount (USD)": "3000" }, "Review offer");
    await manager.press("Make offer");
    await manager.isTold("Offer made");

    await borrower.visit(loan);
    await borrower.follow("See the offer", "Loan offer");
    // 1,030.00 three times is worth 3,000.00 at 1.4926 percent a month.
    for (const figure of ["$1,030.00", "17.91%", "$90.00"])
      await expect(borrower.main).toContainText(figure);
    await borrower.press("Review and accept");
    await borrower.press("Accept loan");
    const download = borrower.page.waitForEvent("download");
    await borrower.main.getByRole("link", { name: /Loan agreement/ }).click();
    expect((await download).suggestedFilename()).toBe("loan-agreement-2026-01-15.pdf");
  });

  await test.step("it is paid into their savings", async () => {
    await manager.visit(loan);
    await manager.follow("Pay out");
    await manager.press("Review");
    await manager.press("Pay out");
    await manager.sees("Receipt");
    await borrower.visit("/accounts");
    await expect(borrower.main).toContainText("$3,100.00");
  });

  await portal.startOn("2026-02-22");
  [borrower, manager] = [
    await onPhone(await customer.signIn()),
    await atBrowser(await staff.signIn()),
  ];

  await test.step("a payment is missed, chased and rescheduled", async () => {
    await borrower.visit("/accounts");
    await expect(borrower.main).toContainText("7 days late");
    await manager.visit("/dashboard");
    await manager.follow("2 loans are late", "Loans by days past due");
    await expect(manager.row("Bea Borrower")).toContainText(/202-555-0101.*\$1,045\.45/);
    await manager.follow("Bea Borrower", "Manage loan");
    await manager.submit(
      { Notes: "The harvest is late", "Promised (USD)": "200", By: "2026-03-01" },
      "Log contact",
    );
    await expect(manager.main).toContainText("$200.00 by Mar 1, 2026");
    await manager.submit({ "Reason to waive it": "Flood" }, "Waive");
    await manager.press("Waive fee");
    await manager.isTold("Fee waived");

    await manager.follow("Reschedule");
    await manager.submit({ Instalments: "2", Reason: "Flood" }, "Review");
    await manager.press("Reschedule");
    await manager.isTold("Loan rescheduled");
    await expect(manager.row("To come")).toHaveCount(2);
  });

  await test.step("the borrower repays the new instalment from the phone", async () => {
    await borrower.visit(loan);
    await expect(borrower.main).toContainText("Rescheduled");
    await borrower.follow("Repay");
    // 3,037.50 / 2 + 30.38
    await expect(borrower.field("Amount (USD)")).toHaveValue("1549.13");
    await borrower.press("Review");
    await borrower.press("Send transfer");
    await borrower.sees("Receipt");
    expect(await borrower.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  await test.step("the other loan is written off, and some of it comes back", async () => {
    await manager.visit(badLoan);
    await manager.follow("Manage loan");
    await manager.follow("Write off");
    await manager.submit({ Reason: "Left the country" }, "Review");
    await expect(manager.main).toContainText("$3,052.95 leaves the books");
    await manager.press("Write off");
    await manager.isTold("Loan written off");

    await manager.follow("Repay");
    await manager.submit({ "Amount (USD)": "500" }, "Review");
    await manager.press("Confirm repayment");
    await manager.sees("Receipt");
    await manager.visit("/reports/loan-losses");
    await expect(manager.row("Gil Gone")).toContainText(/\$3,052\.95.*\$500\.00.*\$2,552\.95/);
    await manager.visit("/reports/trial-balance");
    await expect(manager.row("4200 Recoveries")).toContainText("$500.00");
    await expect(manager.row("5100 Loan losses")).toContainText("$3,052.95");
  });

  expect((await portal.run(["check"])).code).toBe(0);
});
