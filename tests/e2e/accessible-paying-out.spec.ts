import { inDays } from "./support/customers";
import { checkPage, checkPages, checkReview, expect, longest, test } from "./support/fixtures";

// The examples that the IBAN registry gives for Germany and Malta. Malta's are among the longest.
const OURS = "DE89 3704 0044 0532 0130 00";
const THEIRS = "MT84 MALT 0110 0001 2345 MTLC AST0 01S";

test("paying another bank is accessible, from the correspondent to the file", async ({
  owner,
  bank,
  atBrowser,
}) => {
  await checkPages(owner, ["/correspondents", "/correspondents/new"]);
  await owner.submit(
    {
      "The other bank's name": longest(60),
      IBAN: OURS,
      "Your bank's town": "Sampleton",
      "Your bank's country": "de",
    },
    "Add correspondent",
  );
  await owner.sees("Correspondents");
  await checkPage(owner.page);

  const { holder, account } = await bank.customer({ name: longest(60), amount: "9999999999" });
  const payer = await atBrowser(holder);
  await checkPages(payer, [account, `${account}/pay`]);
  const name = `Zoë & ${longest(100)}`;
  await payer.fill({ "Payee's name": name, IBAN: THEIRS, "Amount (USD)": "999,999,999.99" });
  await checkReview(payer, "Review");
  await payer.press("Send payment");
  await payer.sees("Receipt");
  await checkPage(payer.page);
  await checkPages(payer, [`${account}/payments`, `${account}/standing-orders/outside`]);
  await payer.main.getByRole("link", { name }).click();
  await expect(payer.link("Change payee")).toBeVisible();
  await payer.fill({ "Amount (USD)": "5", "First payment": inDays(3) });
  await checkReview(payer, "Review");

  const accountant = await atBrowser(await bank.hire("accountant"));
  await checkPages(accountant, ["/payment-files/new"]);
  await accountant.press("Make the file");
  await accountant.sees("Payment file");
  await checkPage(accountant.page);
  await checkPages(accountant, ["/payment-files", "/payments"]);
  await accountant.main.locator("summary").click();
  await accountant.fill({ "Reason, which the payer is told": "The account is closed" });
  await checkPage(accountant.page);
  await checkReview(accountant, "Review");
});
