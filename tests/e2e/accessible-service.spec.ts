import { SAMPLES } from "../support/files";
import { checkPage, checkPages, expect, longest, test } from "./support/fixtures";

test("registering, applying and deciding are accessible", async ({ stranger, owner, bank }) => {
  const name = longest(60);
  await checkPages(stranger, ["/register"]);
  await stranger.submit({ "Your name": name, "Your email": stranger.email }, "Email me the link");
  await stranger.sees("Check your mail");
  await stranger.visitor.choosePassword();
  await stranger.visit("/login");
  await stranger.signIn();

  await checkPages(stranger, [`/apply?q=${bank.name}`]);
  await stranger.follow(bank.name, `Apply at ${bank.name}`);
  await checkPage(stranger.page);
  await stranger.fill({
    Branch: { option: bank.branchId },
    "Account type": { option: bank.accountTypeId },
  });
  await stranger.submit({ "Identity number": "A-1" }, "Send application");
  await stranger.isTold("Application sent");

  await checkPages(owner, ["/applications"]);
  await owner.follow(name, "Application");
  await checkPage(owner.page);
  await owner.press("Approve");
  await owner.isTold("Application approved");
});

test("nominees and documents are accessible, to the holder and to staff", async ({
  owner,
  bank,
  atBrowser,
}) => {
  const { holder: visitor, account } = await bank.customer();
  await visitor.submit(`${account}/nominees`, { email: `${longest(60)}@people.example` });
  await bank.owner.submit(`${account}/status`, { status: "kyc-required", reason: "Expired" });
  const holder = await atBrowser(visitor);

  await checkPages(holder, [`${account}/nominees`]);
  await holder.visit(`${account}/documents`);
  await holder
    .field("Identity document")
    .setInputFiles({ name: `${longest(80)}.png`, mimeType: "image/png", buffer: SAMPLES.png });
  await holder.press("Upload");
  await holder.isTold("Document uploaded");
  await checkPage(holder.page);

  await checkPages(owner, ["/documents", `${account}/documents`]);
  await owner.press("Accept");
  await expect(owner.main.getByText("Accepted", { exact: true })).toBeVisible();
});

test("a customer's record is accessible", async ({ owner, bank }) => {
  const name = longest(60);
  await owner.visit(await bank.open({ name, amount: "9,999,999,999.99" }));
  await owner.follow("Customer page", name);
  await owner.submit({ Notes: longest(200) }, "Log contact");
  await owner.isTold("Contact logged");
  await checkPage(owner.page);
  await owner.follow("Correct details");
  await checkPage(owner.page);
});
