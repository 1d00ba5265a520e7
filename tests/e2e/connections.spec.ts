import { SAMPLES } from "../support/files";
import { REFUSED_DOMAIN } from "../support/smtp";
import { checkPage, checkPages, expect, longest, test } from "./support/fixtures";

const secretsOn = ({ main }) => main.getByRole("list", { name: "Secrets" });

test("an owner creates a key, sees its secret once, and revokes it", async ({ owner, portal }) => {
  const name = longest(60);
  await checkPages(owner, ["/connections", "/keys/new"]);
  await owner.main.getByRole("radio", { name: /^Service/ }).check();
  await owner.submit({ Name: name, "List accounts": true }, "Create key");
  const secret = (await secretsOn(owner).getByText("Secret: ").innerText()).slice(
    "Secret: ".length,
  );
  const statusOfCall = async () =>
    (await portal.visitor().get("/api/v1/accounts", { Authorization: `Bearer ${secret}` })).status;
  await checkPage(owner.page);
  expect(await statusOfCall()).toBe(200);

  await owner.follow("I have saved this", name);
  await expect(owner.main).not.toContainText(secret);
  await checkPage(owner.page);
  await owner.press("Revoke key");
  await expect(owner.button("Go back")).toBeVisible();
  await owner.press("Revoke key");
  await owner.isTold("Key revoked");

  expect(await statusOfCall()).toBe(401);
  await checkPages(owner, ["/keys"]);
});

test("an owner adds a webhook, and finds its delivery in the log", async ({
  owner,
  bank,
  portal,
}) => {
  await checkPages(owner, ["/webhooks"]);
  // The test's own portal stands in for a receiver that refuses what it is sent.
  await owner.submit(
    { Address: `http://127.0.0.1:${portal.settings.PORT}/api/v1/hooks` },
    "Add webhook",
  );
  await expect(secretsOn(owner)).toContainText("whsec_");
  await bank.open();

  await owner.link("I have saved this").click();

  await expect(
    owner.main.getByRole("listitem").filter({ hasText: "account.opened" }),
  ).toBeVisible();
  await checkPage(owner.page);
});

test("an owner gives the bank's mail a reply address", async ({ owner }) => {
  await checkPages(owner, ["/bank/mail"]);

  await owner.main.getByLabel("Replies go to").fill("help@bank.example");
  await owner.press("Save changes");

  await owner.isTold("Saved");
});

test("an owner finds the letter that was refused", async ({ owner, bank }) => {
  const email = `${longest(40).toLowerCase()}@${REFUSED_DOMAIN}`;
  await bank.open({ email });

  await expect(async () => {
    await owner.visit("/bank/undelivered-mail");
    expect(await owner.main.innerText()).toContain(email);
  }).toPass();

  await expect(owner.row(email)).toContainText("The address was refused");
  await checkPage(owner.page);
});

test("a holder uploads a document from a mailed link, without signing in", async ({
  bank,
  stranger,
  mail,
}) => {
  const account = await bank.open({ email: stranger.email });
  await bank.owner.submit(`${account}/documents`, { intent: "ask" });
  const { text } = await mail.next(stranger.email, /upload your documents/);
  await checkPages(stranger, [/\/upload\/[\w/-]+/.exec(text)[0]]);

  const file = { name: "passport.pdf", mimeType: "application/pdf", buffer: SAMPLES.pdf };
  await stranger.page.locator("input[type=file]").setInputFiles(file);
  await stranger.press("Upload");

  await stranger.isTold("Your document has been sent");
  expect((await bank.owner.get(`${account}/documents`)).text).toContain("passport.pdf");
});

test("the API's reference is accessible", ({ stranger }) => checkPages(stranger, ["/api"]));
