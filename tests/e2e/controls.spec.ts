import { appCode } from "../support/totp";
import { PASSWORD } from "../support/visitor";
import { checkPage, expect, test } from "./support/fixtures";

test("an owner sets up an authenticator, and signs in with it", async ({ owner }) => {
  await owner.visit("/settings/authenticator");
  await checkPage(owner.page);
  const link = await owner.link("open it on this device").getAttribute("href");
  const secret = new URL(link).searchParams.get("secret");

  await owner.submit({ "Code from the app": appCode(secret) }, "Confirm");
  await owner.sees("Save your recovery codes");
  await expect(owner.main.getByRole("list", { name: "Secrets" }).getByRole("listitem")).toHaveCount(
    10,
  );
  await checkPage(owner.page);
  await owner.press("Sign out");

  await owner.sees("Sign in");
  await owner.submit({ Email: owner.email, Password: PASSWORD }, "Continue");
  await owner.sees("Enter your code");
  // The app's next code, since enrolling has spent the present one.
  await owner.submit({ Code: appCode(secret, new Date(Date.now() + 30_000)) }, "Sign in");
  await expect(owner.page.getByRole("navigation", { name: "Main" })).toBeVisible();
});

test("a large deposit waits until a second person approves it", async ({
  bank,
  owner,
  atBrowser,
}) => {
  const account = await bank.open();
  const manager = await atBrowser(await bank.hire("manager"));
  await owner.visit("/bank/four-eyes");
  await owner.main.getByLabel("Needs approval above (USD)").fill("500");
  await owner.press("Save");
  await owner.isTold("Four eyes saved");

  await manager.visit(`${account}/deposit`);
  await manager.submit({ "Amount (USD)": "900" }, "Review");
  await expect(manager.main).toContainText("needs a second person's approval");
  await manager.press("Ask for approval");
  await manager.sees("Request for approval");
  await expect(manager.button("Approve")).toHaveCount(0);

  await owner.goTo("Approvals");
  await checkPage(owner.page);
  await owner.row("$900.00").getByRole("link").click();
  await owner.sees("Request for approval");
  await checkPage(owner.page);
  await owner.press("Approve");
  await owner.follow("See the result", "Receipt");
  await expect(owner.main).toContainText("$1,000.00");
});

test("an owner views as a teller, in another window and then in place", async ({ bank, owner }) => {
  await bank.hire("staff");
  await bank.open();
  const bannerIn = (page) => page.getByRole("region", { name: "Viewing as somebody else" });
  async function startViewing(where) {
    await owner.visit("/staff");
    await owner.row("Sam staff").getByRole("link").first().click();
    await owner.follow("View as them", "View as Sam staff");
    await owner.main.getByRole("radio", { name: where }).check();
    await owner.submit({ Reason: "Support call" }, "Start viewing");
  }

  await startViewing("In another window");
  const opened = owner.page.context().waitForEvent("page");
  await owner.link("Open it in another window").click();
  const window = await opened;
  await window.getByRole("link", { name: "Casey Sample" }).click();
  await expect(window).toHaveURL(/\/view-as\/accounts\/./);
  await expect(bannerIn(window)).toContainText("Olive Owner is viewing as Sam staff");
  await expect(bannerIn(owner.page)).toHaveCount(0);
  await window.close();

  await startViewing("In this window");
  await expect(bannerIn(owner.page)).toBeVisible();
  await checkPage(owner.page);
  await owner.press("Stop viewing");
  await expect(bannerIn(owner.page)).toHaveCount(0);
});

test("an owner takes the proposed limits, and marks a customer as a teller's relative", async ({
  bank,
  owner,
  atBrowser,
}) => {
  const account = await bank.open();
  const teller = await atBrowser(await bank.hire("staff"));
  await owner.visit("/dashboard");
  await owner.main.getByRole("link", { name: /limits/i }).click();
  await owner.sees("Limits");
  await checkPage(owner.page);
  await owner.press("Save limits");
  await owner.isTold("Limits saved");

  await owner.visit(account);
  await owner.main.locator("a[href^='/customers/']").first().click();
  await owner.main.getByText("Mark a member of staff").click();
  await owner.main.getByRole("radio", { name: /relative/ }).check();
  await owner.submit({ "Member of staff": { option: "Sam staff" } }, "Mark as related");
  await expect(owner.button("Remove for Sam staff")).toBeVisible();
  await checkPage(owner.page);

  await teller.visit(account);
  await expect(teller.main).toContainText("a colleague must do this");
});

test("an owner checks the history against a seal that they have kept", async ({ bank, owner }) => {
  await expect.poll(async () => (await bank.owner.get("/bank/seal.txt")).status).toBe(200);
  const { text } = await bank.owner.get("/bank/seal.txt");
  await bank.open();

  await owner.visit("/audit");
  await owner.follow("Seals");
  await owner.main.getByLabel("A seal that you have kept").fill(text);
  await owner.press("Check history");

  await expect(owner.main).toContainText("led to your seal of");
  await checkPage(owner.page);
});
