import { CORRESPONDENT_IBAN, camtText } from "../support/bank-statements";
import { inDays } from "./support/customers";
import { expect, test } from "./support/fixtures";
import { addCorrespondent, PAYEE, uploadStatement } from "./support/other-banks";

test("payments leave in a file, a statement comes in, and all of it is reconciled", async ({
  bank,
  owner,
}) => {
  await addCorrespondent(bank);
  const [payer, earner] = [
    await bank.open({ amount: "500" }),
    await bank.open({ name: "Ada Wren" }),
  ];
  const number = await bank.numberOf(earner);

  await owner.visit(`${payer}/pay`);
  await owner.submit(
    { "Payee's name": PAYEE.name, IBAN: PAYEE.iban, "Amount (USD)": "120" },
    "Review",
  );
  await owner.press("Send payment");
  await owner.isTold("Payment accepted");
  await bank.owner.submit(`${payer}/pay`, { ...PAYEE, amount: "45", confirm: "yes" });

  await owner.visit("/payment-files/new");
  await owner.press("Make the file");
  const address = await owner.link("Download").getAttribute("href");
  const { text } = await bank.owner.get(address);
  const [rent, wrong] = [...text.matchAll(/<EndToEndId>(\w+)</g)].map(([, id]) => id);

  const entries = [
    { amount: "-120.00", endToEndId: rent },
    { amount: "-45.00", endToEndId: wrong },
    { amount: "45.00", endToEndId: wrong, note: "Return: account closed" },
    { amount: "1500.00", name: "Sample Mills", reference: `Wages ${number}` },
    { amount: "60.00", name: "Robin Sample", reference: "Happy birthday" },
    { amount: "-2.50", note: "Account fee" },
  ];
  const statement = { account: CORRESPONDENT_IBAN, currency: "USD", date: inDays(0), entries };
  await uploadStatement(owner, "monday.xml", camtText(statement));
  await expect(owner.row("Wages")).toContainText("To Ada Wren");
  await expect(owner.row("Left to reconcile")).toContainText("2$60.00$2.50");
  await owner.press("Review and book");
  await owner.press("Book the statement");
  await owner.follow("Go to reconciliation", "Reconciliation");

  await owner.press("Review: Book to 6900 Other expenses");
  await owner.press("Book it");
  await owner.follow("Robin Sample");
  await owner.main.getByText("Credit a customer").click();
  await owner.field("Customer's account number").fill(number);
  await owner.page.keyboard.press("Enter");
  await owner.press("Credit the account");
  await expect(owner.main).toContainText("Nothing is left to reconcile");

  await owner.follow("See the report", "Reconciliation report");
  await expect(owner.row("Closing balance at")).toContainText("$1,437.50");
  await expect(owner.row("Unexplained")).toContainText("$0.00");
  await expect(owner.row("Balance in our books")).toContainText("$1,437.50");
  const csv = await bank.owner.get("/reconciliation/report.csv");
  expect(csv.text).toContain("Unexplained,,,0.00");
  expect(csv.text).not.toMatch(/Unidentified|In transit/);
  for (const [account, balance] of [
    [payer, "$380.00"],
    [earner, "$1,660.00"],
  ]) {
    await owner.visit(account);
    await expect(owner.main).toContainText(balance);
  }
});
