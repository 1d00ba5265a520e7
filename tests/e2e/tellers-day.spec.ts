import { checkPage, expect, test } from "./support/fixtures";

test("a teller serves a customer, and the manager puts a slip right", async ({
  bank,
  atBrowser,
}) => {
  const account = await bank.open({ name: "Zoë Sample" });
  const teller = await atBrowser(await bank.hire("staff"));
  const manager = await atBrowser(await bank.hire("manager"));
  const { page } = teller;

  await test.step("Ctrl-K finds the account by its last digits", async () => {
    await teller.visit("/accounts");
    await page.keyboard.press("Control+k");
    const dialog = page.getByRole("dialog", { name: "Search the bank" });
    await expect(dialog.getByRole("combobox")).toBeFocused();
    await page.keyboard.type((await bank.numberOf(account)).slice(-4));
    await expect(dialog.getByRole("option", { selected: true })).toContainText("Zoë Sample");
    await checkPage(page);
    await page.keyboard.press("Enter");
    await teller.sees("Zoë Sample");
  });

  await test.step("a deposit ends on a receipt that prints without the portal around it", async () => {
    await teller.follow("Deposit");
    await teller.submit({ "Amount (USD)": "1,250.5" }, "Review");
    await teller.sees("Take this deposit?");
    await teller.press("Confirm deposit");
    await teller.sees("Receipt");
    await expect(teller.button("Reverse")).toHaveCount(0);

    await page.emulateMedia({ media: "print" });
    await expect(teller.main.getByText("$1,350.50")).toBeVisible();
    await expect(page.getByRole("navigation", { name: "Main" })).toBeHidden();
    await expect(teller.button("Print")).toBeHidden();
    await page.emulateMedia({ media: "screen" });
  });

  await test.step("too large a withdrawal is explained, and a smaller one is paid", async () => {
    await teller.follow("Back to the account", "Zoë Sample");
    await teller.follow("Withdraw", "Withdraw cash");
    teller.expectStatus(400);
    await teller.submit({ "Amount (USD)": "2000" }, "Review");
    await expect(teller.field("Amount (USD)")).toHaveAccessibleDescription(/not enough money/);
    await teller.submit({ "Amount (USD)": "200" }, "Review");
    await teller.press("Confirm withdrawal");
    await teller.sees("Receipt");
  });

  await test.step("the teller notes the visit", async () => {
    await teller.follow("Back to the account", "Zoë Sample");
    await expect(teller.row("Cash withdrawal")).toContainText("$1,150.50");
    await teller.follow("Customer page", "Zoë Sample");
    await teller.submit(
      { How: { option: "In person" }, Notes: "Asked about loans" },
      "Log contact",
    );
    await expect(teller.main.getByRole("listitem").filter({ hasText: "In person" })).toContainText(
      "Asked about loans",
    );
  });

  await test.step("the manager reverses the withdrawal from the cash book", async () => {
    await manager.visit("/reports/cash-book");
    await manager.row("Cash withdrawal").getByRole("link").click();
    await manager.submit({ Reason: "Never handed over" }, "Reverse");
    await manager.press("Reverse entry");
    await manager.isTold("Entry reversed");
    await manager.goTo("Reports");
    await manager.main.getByRole("link", { name: "Trial balance" }).click();
    await expect(manager.row("Customer deposits")).toContainText("$1,350.50");
  });
});
