import { checkPage, expect, test } from "./support/fixtures";

test("an employer mends a payroll file, pays it, and is warned when it comes again", async ({
  bank,
  atBrowser,
}) => {
  const { holder, account } = await bank.customer({ amount: "5000" });
  const employer = await atBrowser(holder);
  const [ada, ben] = [
    await bank.numberOf(await bank.open()),
    await bank.numberOf(await bank.open()),
  ];
  async function upload(secondAmount) {
    await employer.visit(`${account}/transfer`);
    await employer.follow("upload a batch", "New batch");
    const buffer = Buffer.from(
      `Account number,Amount,Remarks\n${ada},1200.50,May\n${ben},${secondAmount},May`,
    );
    await employer.field("File").setInputFiles({ name: "wages.csv", mimeType: "text/csv", buffer });
    await employer.press("Upload and check");
    await employer.sees("wages.csv");
  }

  await upload("eight hundred");
  await expect(employer.row("eight hundred")).toContainText("Enter the amount in digits");

  await upload("800");
  await expect(employer.main).toContainText("$2,000.50");
  await employer.press("Review and pay");
  await employer.press("Pay the batch");
  await employer.link("See the account").click();
  await expect(employer.main).toContainText("$2,999.50");

  await upload("800");
  await expect(employer.main).toContainText("These very payments were made on");
  await checkPage(employer.page);
  await employer.follow("Batches");
  await checkPage(employer.page);
  await employer.follow("New batch");
  await checkPage(employer.page);
});
