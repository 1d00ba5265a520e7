import { checkPage, expect, test } from "./support/fixtures";

const HEADER = "Name;Identity number;Branch code;Account type;Balance;Opened on;Old number;Email";

async function upload(owner, row) {
  await owner.visit("/imports/new");
  await owner.field("File").setInputFiles({
    name: "accounts.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`${HEADER}\r\n${row}\r\n`),
  });
  await owner.press("Upload and check");
}

test("an owner mends a file, answers its question, books it and invites", async ({
  owner,
  atBrowser,
}) => {
  const holder = await atBrowser();
  const rowAt = (branch) =>
    `Casey Sample;007;${branch};Everyday Savings;1.234,50;03/04/2025;OLD-0042;${holder.email}`;
  const shows = async (text) => {
    await expect(owner.main).toContainText(text);
    await checkPage(owner.page);
  };

  await upload(owner, rowAt("NOWHERE"));
  await shows("Has problems");
  await expect(owner.row("Branch code")).toContainText("NOWHERE");

  await upload(owner, rowAt("HQ"));
  await shows("Which comes first in 03/04/2025?");
  await owner.submit({ "The day": true }, "Continue");
  await shows("What will be booked");
  await expect(owner.row("Casey Sample")).toContainText("1,234.50");

  await owner.press("Book the import");
  await owner.press("Send the invitations");
  await owner.press("Send invitations");
  await expect(owner.main).toContainText("Booked and invited");

  await owner.visit("/accounts?q=old0042");
  await expect(owner.row("Casey Sample")).toContainText("1,234.50");
  await holder.openMailedLink();
  await holder.choosePassword();
});
