/**
 * March 2026, worked out from the rules. Savings earn 3.65%, which is 0.01% a day, from the 2nd.
 *
 *   Ada   8,000.00 for 30 days earns 24.00, less 4.80 of tax and a fee of 2.00:   8,017.20
 *   Ben     799.50 for 8 days and 784.50 for 22 earns 2.37, less 0.47 and 2.00:     784.40
 *           His cheque of 800.00 came back, so it earned nothing and cost 15.00.
 *   Cy    owes 1,200.00 at 1% a month, of which 29/31 has accrued:                   11.23
 *   Till  2,000 + 5,000 + 1,000 − 1,200 − 200 is 6,600, and 6,595 is counted.
 */
import { setUpBank } from "../support/served-bank";
import { checkPage, expect, testFrom } from "./support/fixtures";

const TRIAL_BALANCE = [
  "1000 Cash in the vault | $14,595.00 |",
  "1100 Money at other banks | $39,300.00 |",
  "1200 Loans | $1,200.00 |",
  "1250 Interest receivable | $11.23 |",
  "2000 Customer deposits | | $8,801.60",
  "2200 Tax withheld | | $5.27",
  "3000 Capital | | $50,000.00",
  "4000 Interest earned | | $11.23",
  "4100 Fees | | $19.50",
  "5000 Interest paid | $26.37 |",
  "5200 Cash over and short | $5.00 |",
  "6000 Salaries | $2,500.00 |",
  "6100 Rent | $1,200.00 |",
  "Total | $58,837.60 | $58,837.60",
];
const BALANCE_SHEET = [
  "1000 Cash in the vault | $14,595.00",
  "1100 Money at other banks | $39,300.00",
  "1200 Loans | $1,200.00",
  "1250 Interest receivable | $11.23",
  "Total assets | $55,106.23",
  "2000 Customer deposits | $8,801.60",
  "2200 Tax withheld | $5.27",
  "Total liabilities | $8,806.87",
  "3000 Capital | $50,000.00",
  "Earnings this year | -$3,700.64",
  "Total equity | $46,299.36",
];
const INCOME = [
  "4000 Interest earned | $11.23",
  "4100 Fees | $19.50",
  "Total income | $30.73",
  "5000 Interest paid | $26.37",
  "5200 Cash over and short | $5.00",
  "6000 Salaries | $2,500.00",
  "6100 Rent | $1,200.00",
  "Total expenses | $3,731.37",
];

// Files start in the order of their names. Left to the end, this one keeps a worker idle meanwhile.
const test = testFrom("2026-03-02");

test("a credit union keeps its books for a month", async ({ portal, atBrowser }) => {
  test.slow();
  const bank = await setUpBank(portal);
  const staff = {
    owner: bank.owner,
    teller: await bank.hire("staff"),
    manager: await bank.hire("manager"),
    accountant: await bank.hire("accountant"),
  };
  const on = async (date, role) => {
    await portal.startOn(date);
    return atBrowser(await staff[role].signIn());
  };

  await test.step("the owner sets up terms, fees, capital and tills", async () =>
    setUp(await atBrowser(staff.owner)));
  await test.step("a teller takes cash and cheques, and the till is short", async () =>
    serve(await atBrowser(staff.teller), await atBrowser(staff.manager)));
  await test.step("one cheque clears, and one comes back", async () =>
    settleCheques(await on("2026-03-10", "manager")));

  const accountant = await on("2026-04-01", "accountant");
  await test.step("the accountant books March's rent and salaries", async () => {
    await fillJournal(accountant, "Rent", "6100", "1200", "2026-03-15");
    await postJournal(accountant);
    await fillJournal(accountant, "Salaries", "6000", "2500", "2026-03-31");
    await postJournal(accountant);
  });
  await test.step("once the owner has locked March, nothing is dated into it", async () => {
    const owner = await atBrowser(await staff.owner.signIn());
    await owner.visit("/books/periods");
    await owner.submit({ "Lock to the end of": { option: "March 2026" } }, "Review");
    await owner.press("Lock the books");
    await owner.isTold("Lock saved");
    accountant.expectStatus(400);
    await fillJournal(accountant, "Late bill", "6900", "9", "2026-03-31");
    await expect(accountant.field("Date")).toHaveAccessibleDescription(
      /locked to the end of March/,
    );
  });

  await test.step("the three statements are as they were worked out", async () => {
    for (const [address, rows] of [
      ["trial-balance?date=2026-03-31", TRIAL_BALANCE],
      ["balance-sheet?date=2026-03-31", BALANCE_SHEET],
      ["income?from=2026-03-01&to=2026-03-31", INCOME],
    ]) {
      await accountant.visit(`/reports/${address}`);
      expect(await tableOf(accountant)).toEqual(rows);
    }
    await expect(accountant.main).toContainText("-$3,700.64");
    await accountant.follow("4100 Fees");
    await expect(accountant.row("Returned cheque")).toContainText("$15.50");
    await checkPage(accountant.page);
    expect((await portal.run(["check"])).code).toBe(0);
  });
});

const tableOf = ({ main }) =>
  main.locator("tbody tr, tfoot tr").evaluateAll((rows) =>
    rows.map(({ cells }) =>
      [...cells]
        .map((cell) => cell.textContent)
        .join(" | ")
        .replace(/\s+/g, " ")
        .trim(),
    ),
  );

async function setUp(owner) {
  await owner.visit("/account-types/new");
  await owner.main.getByText("Shares, tiers, tax").click();
  await owner.submit(
    { Name: "Member Savings", "Yearly rate (%)": "3.65", "Tax withheld (%)": "20" },
    "Create account type",
  );
  await owner.follow("Member Savings");
  await owner.main.getByRole("link", { name: /^Fees/ }).click();
  await owner.sees("Fees");
  for (const [Name, option, sum] of [
    ["Monthly fee", "Each month's end", "2"],
    ["Withdrawal fee", "A withdrawal", "0.50"],
    ["Returned cheque", "A returned cheque", "15"],
  ]) {
    await owner.submit({ Name, "It falls on": { option }, "A sum (USD)": sum }, "Add fee");
    await expect(owner.main.getByRole("listitem").filter({ hasText: Name })).toBeVisible();
  }
  await owner.visitor.submit("/account-types/new", {
    name: "Member Loan",
    kind: "loan",
    interestRate: "12",
    termMonths: "3",
    dayCount: "30/360",
  });

  await owner.visit("/setup");
  await owner.follow("Record capital", "New journal");
  await owner.submit(
    { "Debit 1": "10,000", "Credit 2": "50,000", "Account 3": "1100", "Debit 3": "40,000" },
    "Review",
  );
  await postJournal(owner);
  await owner.sees(/^Set up/);
  await owner.visit("/tills");
  await owner.press("Use tills");
  await owner.isTold("Tills are on");
}

async function serve(teller, manager) {
  await teller.visit("/tills");
  await teller.submit({ "Float (USD)": "2,000" }, "Review");
  await teller.press("Open till");
  await teller.sees("My till");
  for (const [name, type, amount, cheque] of [
    ["Cy Sample", "Member Loan", "1,200"],
    ["Ada Sample", "Member Savings", "5,000", ["101", "3,000"]],
    ["Ben Sample", "Member Savings", "1,000", ["202", "800"]],
  ]) {
    await teller.visit("/accounts/new");
    const types = teller.field("Account type").getByRole("option");
    const option = await types.filter({ hasText: type }).getAttribute("value");
    await teller.fill({ "Full name": name, "Identity number": name.replace(" ", "-") });
    await teller.submit({ "Account type": { option }, "Opening amount (USD)": amount }, "Review");
    await teller.press("Open account");
    await teller.sees(name);
    if (!cheque) continue;
    await teller.follow("Deposit");
    await teller.fill({ "Amount (USD)": cheque[1], "Paid by": { option: "Cheque" } });
    await teller.submit({ "Cheque number": cheque[0] }, "Review");
    await teller.press("Confirm deposit");
    await teller.follow("Back to the account", name);
  }

  await teller.follow("Withdraw", "Withdraw cash");
  teller.expectStatus(400);
  await teller.submit({ "Amount (USD)": "1,500" }, "Review");
  await expect(teller.field("Amount (USD)")).toHaveAccessibleDescription(/available is \$1,000.00/);
  await teller.submit({ "Amount (USD)": "200" }, "Review");
  await teller.press("Confirm withdrawal");
  await teller.sees("Receipt");

  await teller.goTo("Tills");
  await teller.follow("My till");
  await checkPage(teller.page);
  await teller.submit(
    { "$100.00": "65", "$50.00": "1", "$20.00": "2", "$5.00": "1" },
    "Review count",
  );
  await teller.press("Close till");
  await teller.isTold("Till closed");
  await manager.visit(teller.page.url());
  await checkPage(manager.page);
  await manager.submit({ "What was found": "Too much change" }, "Sign");
  await manager.isTold("Difference signed");
}

async function settleCheques(manager) {
  await manager.visit("/cheques");
  await checkPage(manager.page);
  await manager.follow("101", "Cheque 101");
  await checkPage(manager.page);
  await manager.press("Clear");
  await manager.press("Clear cheque");
  await manager.follow("202", "Cheque 202");
  await manager.submit({ Reason: "No funds" }, "Return");
  await manager.press("Return cheque");
  await manager.isTold("Cheque returned");
}

async function fillJournal(person, Description, code, amount, date) {
  await person.visit("/books/journals/new");
  await person.fill({ Description, Date: date, "Account 1": code, "Debit 1": amount });
  await person.submit({ "Account 2": "1100", "Credit 2": amount }, "Review");
}

async function postJournal(person) {
  await person.press("Post journal");
  await person.isTold("Journal posted");
}
