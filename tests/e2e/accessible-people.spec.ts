import { checkPage, checkPages, checkReview, expect, longest, test } from "./support/fixtures";

const PDF = Buffer.from("%PDF-1.4\n%%EOF\n");

test("an account gets a joint holder and a mandate, and moves", async ({
  owner,
  bank,
  atBrowser,
}) => {
  const { holder, account } = await bank.customer({ name: "Ada Sample", amount: "500" });
  const spouse = longest(60);
  await bank.open({ name: spouse, identityNumber: "JH-2041" });

  await checkPages(owner, [`${account}/holders`, `${account}/holders/customer?q=jh2041`]);
  await owner.follow(spouse, "Holders");
  await owner.press("Review");
  await owner.press("Add joint holder");
  await owner.isTold("Added to the account");

  await owner.main.getByText("Change the mandate").click();
  await owner.submit({ "Two sign above (USD)": "100" }, "Review mandate");
  await owner.press("Change mandate");
  await expect(owner.main).toContainText("Two signatures are needed above $100.00");
  await checkPage(owner.page);

  const ada = await atBrowser(holder);
  await checkPages(ada, [`${account}/holders`]);
  await expect(ada.main).toContainText(spouse);
  await expect(ada.main.getByRole("button")).toHaveCount(0);

  await owner.visit(`${account}/withdraw`);
  await owner.fill({ "Amount (USD)": "150" });
  await checkReview(owner, "Review");
  await owner.submit({ "Ada Sample": true, [spouse]: true }, "Confirm withdrawal");
  await owner.sees("Receipt");

  const [reference] = /\b[\dA-Z]{4}(-[\dA-Z]{4}){2}\b/.exec(await owner.main.innerText());
  await checkPages(owner, ["/search?q=sample", `/search?q=${reference}`]);
  await owner.main.getByRole("link", { name: reference }).click();
  await owner.sees("Receipt");

  await bank.owner.submit("/branches/new", { name: "Mill Lane", code: "ML", address: "1 Mill" });
  await checkPages(owner, [`${account}/move`]);
  await owner.press("Review");
  await owner.press("Move account");
  await owner.isTold("Account moved");
  await expect(owner.main).toContainText("Mill Lane");
});

test("a customer gets a document, and is merged with their second record", async ({
  owner,
  bank,
  atBrowser,
}) => {
  const twin = longest(60);
  await bank.open({ name: twin, identityNumber: "ab-123 456", dateOfBirth: "1980-02-29" });
  await bank.open({ name: "José Núñez", identityNumber: "AB123456" });
  await checkPages(owner, ["/bank/retention"]);

  const manager = await atBrowser(await bank.hire("manager"));
  await checkPages(manager, ["/customers"]);
  const twinsPage = await manager.link(twin).getAttribute("href");
  await manager.follow("José Núñez");
  await expect(manager.button("Erase their details")).toBeDisabled();
  await expect(manager.main).toContainText("They still have an account that is not closed.");

  const name = `${longest(60)}.pdf`;
  await manager.main.getByText("Add a document").click();
  await manager.field("File").setInputFiles({ name, mimeType: "application/pdf", buffer: PDF });
  await manager.submit(
    { "Kind of document": { option: "Passport" }, "Expires on": "2020-01-31" },
    "Upload",
  );
  await manager.isTold("Document uploaded");
  await checkPage(manager.page);
  const file = await manager.visitor.get(await manager.link(name).getAttribute("href"));
  expect(file.text).toBe(PDF.toString());

  await manager.follow("merge the two records", "Merge records");
  await manager.fill({ [twin]: true });
  await checkPage(manager.page);
  await checkReview(manager, "Review");
  await manager.press("Merge records");
  await manager.isTold("Records merged");

  await manager.visit(twinsPage);
  await manager.sees("José Núñez");
  await expect(manager.row("Everyday Savings")).toHaveCount(2);
  await expect(manager.main).toContainText("Feb 29, 1980");
  await checkPages(manager, ["/customers/expiring"]);
  await expect(manager.row("José Núñez")).toContainText("Expired");
});
