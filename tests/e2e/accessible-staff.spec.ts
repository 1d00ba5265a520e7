import { checkPage, checkPages, checkReview, expect, longest, test } from "./support/fixtures";

test("an empty bank's pages are accessible", async ({ portal, atBrowser }) => {
  const owner = await atBrowser(await portal.visitor().signUp(longest(60)));
  await checkPages(owner, ["/setup", "/bank", "/branches", "/account-types", "/accounts"]);
  await checkPages(owner, ["/staff/new", "/accounts/new"]);
});

test("the pages for branches are accessible", async ({ owner, bank }) => {
  const name = longest(60);
  await bank.owner.submit("/branches/new", { name, code: longest(16), address: longest(80) });
  await checkPages(owner, ["/branches/new", "/branches"]);
  await owner.follow(name);
  await checkPage(owner.page);
  await checkReview(owner, "Delete branch");
});

test("the pages for account types are accessible", async ({ owner, bank }) => {
  const name = longest(30);
  await bank.owner.submit("/account-types/new", { name, kind: "loan", interestRate: "199.9999" });
  await checkPages(owner, ["/account-types/new", "/account-types"]);
  await owner.follow(name);
  await checkPage(owner.page);
  await checkReview(owner, "Delete account type");
});

test("the pages for staff are accessible", async ({ owner, bank }) => {
  await bank.hire("manager");
  await bank.invite("staff");
  await checkPages(owner, ["/staff/new", "/staff"]);
  await owner.follow("Change role for Sam manager", "Sam manager");
  await checkPage(owner.page);
  await checkReview(owner, "Remove role");
});

test("opening an account is accessible, with its errors and its review", async ({
  owner,
  bank,
}) => {
  await bank.open({ name: longest(60), identityNumber: "A-1" });
  await checkPages(owner, ["/accounts/new/customer?q=A-1", "/accounts/new"]);

  owner.expectStatus(400);
  await owner.press("Review");
  await expect(owner.field("Full name")).toBeFocused();
  await checkPage(owner.page);

  await owner.fill({ "Full name": longest(60), "Identity number": "A-2" });
  await owner.fill({ "Opening amount (USD)": "5" });
  await checkReview(owner, "Review");
});

test("an account's pages are accessible", async ({ owner, bank }) => {
  const account = await bank.open({
    name: longest(60),
    amount: "9,999,999,999.99",
    email: `${longest(60)}@people.example`,
    nomineeEmail: `${longest(60)}@people.example`,
  });
  for (const status of ["dormant", "active"])
    await bank.owner.submit(`${account}/status`, { status, reason: longest(200) });
  await checkPages(owner, ["/setup", "/accounts", account, `${account}/status`]);
  await owner.fill({ Closed: true, Reason: "Moved away" });
  await checkReview(owner, "Change status");
});

test("a barred action and a refusal are accessible", async ({ bank, atBrowser }) => {
  const account = await bank.open();
  await bank.owner.submit(`${account}/status`, { status: "frozen", reason: "Lost passbook" });
  const teller = await atBrowser(await bank.hire("staff"));
  teller.expectStatus(403);
  await checkPages(teller, [account, "/bank"]);
  await teller.sees("This is not open to you");
});

test("the open menu is accessible on a phone", async ({ owner }) => {
  await owner.page.setViewportSize({ width: 360, height: 740 });
  await owner.visit("/setup");
  await owner.page.getByText("Menu", { exact: true }).click();
  await checkPage(owner.page);
  await owner.goTo("Branches");
  await expect(owner.page.getByRole("navigation", { name: "Main" })).toBeHidden();
});
