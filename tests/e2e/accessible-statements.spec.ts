import { camtText } from "../support/bank-statements";
import { inDays } from "./support/customers";
import { checkPage, checkPages, checkReview, expect, longest, test } from "./support/fixtures";
import { addCorrespondent, PAYEE, uploadStatement } from "./support/other-banks";

test("a correspondent's statements, and reconciling them", async ({ bank, owner }) => {
  await addCorrespondent(bank);
  const number = await bank.numberOf(await bank.open());

  await uploadStatement(owner, "table.csv", `When,What,How much\n${inDays(0)},Gift,5.00`);
  await expect(owner.button("Continue")).toBeVisible();
  await checkPage(owner.page);
  const columns = { "Booking date": { option: "When" }, Amount: { option: "How much" } };
  await owner.submit({ ...columns, "Opening balance": "10", "Closing balance": "15" }, "Continue");
  await expect(owner.row("Left to reconcile")).toContainText("$5.00");
  await owner.press("Choose the columns again");
  await expect(owner.button("Continue")).toBeVisible();
  await owner.press("Discard file");
  await expect(owner.main).toContainText("No statement yet");

  const entries = [
    { amount: "1500.00", name: "Sample Mills", reference: `Wages ${number}` },
    { amount: "60.00", ...PAYEE, reference: "Casey Sample" },
    { amount: "-60.00", name: longest(70), reference: longest(140) },
    { amount: "-2.50", note: "Account fee" },
  ];
  const statement = { currency: "USD", opening: "250000.00", date: inDays(0), entries };
  await uploadStatement(owner, "monday.xml", camtText(statement));
  await checkPage(owner.page);
  await checkReview(owner, "Review and book");
  await owner.press("Book the statement");
  await owner.isTold("Statement booked");
  await checkPages(owner, ["/bank-statements", "/reconciliation/report", "/reconciliation"]);

  await owner.follow(PAYEE.name);
  for (const way of await owner.main.locator("summary").all()) await way.click();
  await checkPage(owner.page);
  await owner.field("IBAN").press("Enter");
  await owner.press("Send it back");
  await owner.isTold("It goes back");
});
