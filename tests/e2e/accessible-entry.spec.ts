import { Portal } from "../support/portal";
import { PASSWORD } from "../support/visitor";
import { checkPage, expect, test } from "./support/fixtures";

for (const path of ["/", "/signup", "/login", "/forgot-password", "/check-mail", "/logout"]) {
  test(`${path} is accessible`, async ({ stranger }) => {
    await stranger.visit(path);
    await checkPage(stranger.page);
  });
}

test("a link's page is accessible when fresh, refused and spent", async ({ stranger }) => {
  await stranger.visitor.askToSignUp();
  const link = await stranger.visitor.nextLink();
  await stranger.visit(link);
  await checkPage(stranger.page);

  stranger.expectStatus(400);
  await stranger.submit({ "New password": "short" }, "Save password");
  await expect(stranger.field("New password")).toBeFocused();
  await checkPage(stranger.page);

  await stranger.choosePassword();
  await stranger.visit(link);
  await stranger.sees("This link no longer works");
  await checkPage(stranger.page);
});

test("asking for the code is accessible", async ({ stranger, bank }) => {
  await stranger.visit("/login");
  await stranger.submit({ Email: bank.owner.email, Password: PASSWORD }, "Continue");
  await stranger.sees("Enter your code");
  await checkPage(stranger.page);
});

test("a stranger's error page is accessible", async ({ stranger }) => {
  stranger.expectStatus(404);
  await stranger.visit("/nowhere");
  await stranger.sees("Page not found");
  await checkPage(stranger.page);
});

test("the local mailbox and the notice that leads to it are accessible", async ({ stranger }) => {
  const portal = await new Portal().prepare({ settings: { SMTP_URL: "" } });
  try {
    await portal.start();
    await portal.visitor().askToSignUp();
    await portal.command.printed("mail sent");
    await stranger.visit(`${portal.url}/check-mail`);
    await checkPage(stranger.page);

    await stranger.page.goto(await stranger.link("local mailbox").getAttribute("href"));
    await checkPage(stranger.page);
    await stranger.main.getByRole("link", { name: "Finish opening your bank" }).click();
    await stranger.sees("Finish opening your bank");
    await checkPage(stranger.page);
  } finally {
    await stranger.page.close();
    await portal.discard();
  }
});
