import { checkPage, checkPages, longest, test } from "./support/fixtures";

const LARGE = "9,999,999,999.99";

test("the books' pages are accessible", async ({ owner, bank }) => {
  const entry = await bank.owner.submit("/books/journals/new", {
    branchId: bank.branchId,
    description: longest(140),
    ...{ account1: "6100", debit1: LARGE, account2: "1100", credit2: LARGE },
  });
  await checkPages(owner, [entry, "/books", "/books/journals", "/books/journals/new"]);
  await checkPages(owner, ["/books/periods", "/bank/calendar", "/reports/income?compare=year"]);
  await owner.follow("6100 Rent");
  await checkPage(owner.page);
});

test("the pages of holds, fees and savings terms are accessible", async ({ owner, bank }) => {
  const [account, type] = [await bank.open(), `/account-types/${bank.accountTypeId}`];
  await bank.owner.submit(`${type}/fees`, { name: longest(40), event: "withdrawal", amount: "1" });
  await bank.owner.submit(`${account}/holds`, { amount: LARGE, reason: longest(200) });
  await bank.owner.submit(`${account}/fee`, { amount: LARGE, remarks: longest(140) });
  await checkPages(owner, [account, `${account}/holds`, `${type}/fees`, `${type}/terms`]);
});
