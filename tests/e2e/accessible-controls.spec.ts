import { checkPage, checkPages, longest, test } from "./support/fixtures";

test("a login's own settings are accessible", async ({ owner }) => {
  await owner.visitor.submit("/settings/networks", { name: longest(60), range: "2001:db8::/32" });
  const pages = ["", "/email", "/password", "/second-factor", "/sessions", "/networks"];

  await checkPages(
    owner,
    pages.map((page) => `/settings${page}`),
  );
});

test("the owner's controls are accessible", async ({ owner, bank }) => {
  const { email } = await bank.hire("staff");
  await bank.owner.submit("/roles/new", { name: longest(40), includes: "audit.view" });

  await checkPages(owner, [
    "/controls",
    "/bank/policy",
    "/bank/networks",
    "/bank/four-eyes",
    "/bank/status-rules",
    "/roles",
    "/roles/new",
    "/audit",
    `/why?${new URLSearchParams({ person: email, operation: "account.open", record: "HQ" })}`,
  ]);
  await owner.visit("/staff");
  await owner.row("Sam staff").getByRole("link").first().click();
  await owner.sees("Sam staff");
  await checkPage(owner.page);
  await owner.follow("View as them", "View as Sam staff");
  await checkPage(owner.page);
});

test("the operator's pages are accessible", async ({ portal, bank, atBrowser }) => {
  const visitor = portal.visitor();
  await portal.run(["operator", "add", visitor.email]);
  const operator = await atBrowser(await visitor.choosePassword());

  await checkPages(operator, [
    `/operator/logins?q=${bank.owner.email}`,
    `/operator?q=${bank.name}`,
  ]);
  await operator.follow(bank.name);
  await checkPage(operator.page);
});
