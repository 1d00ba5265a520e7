import { checkPage, checkPages, checkReview, expect, test } from "./support/fixtures";

const HEADER = "Name,Email,Identity number,Branch code,Account type,Balance,Opened on,Old number";

async function upload(owner, name, row) {
  const buffer = Buffer.from(`${HEADER}\n${row}\n`);
  await owner.field("File").setInputFiles({ name, mimeType: "text/csv", buffer });
  await owner.press("Upload and check");
  await owner.sees(name);
}

test("an owner mends a file, previews it, books it and invites its customers", async ({
  owner,
  bank,
  portal,
}) => {
  const holder = portal.visitor();
  const rowAt = (branch) =>
    `Ada Specimen,${holder.email},007,${branch},Everyday Savings,1500.25,03/04/2025,SV-1`;

  await checkPages(owner, ["/imports/new"]);
  await upload(owner, "faulty.csv", rowAt("SOUTH").replace("03/04", "23/04"));
  await expect(owner.row("Branch code")).toContainText("This bank has no such branch.");
  await checkPage(owner.page);
  const download = await owner.link("Download them all").getAttribute("href");
  expect((await bank.owner.get(download)).text).toContain("2,Branch code,“SOUTH”");

  await owner.visit("/imports/new");
  await upload(owner, "accounts.csv", rowAt("HQ"));
  await checkPage(owner.page);
  await owner.submit({ "The day": true }, "Continue");
  await expect(owner.row("Ada Specimen")).toContainText("Apr 3, 2025");
  await expect(owner.row("Ada Specimen")).toContainText("$1,500.25");
  await checkPage(owner.page);

  await owner.press("Book the import");
  await expect(owner.main).toContainText("What was booked");
  await checkReview(owner, "Send the invitations");
  await owner.press("Send invitations");
  await expect(owner.main).toContainText("Booked and invited");
  await holder.choosePassword();

  await checkPages(owner, ["/imports"]);
  await owner.visit("/accounts?q=SV-1");
  await expect(owner.row("Ada Specimen")).toContainText("$1,500.25");
});
