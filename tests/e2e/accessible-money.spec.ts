import { setUpBank } from "../support/served-bank";
import { checkPage, checkPages, checkReview, longest, test } from "./support/fixtures";

const LARGE = "9,999,999,999.99";

test("the counter's pages are accessible", async ({ owner, bank }) => {
  const account = await bank.open({ name: longest(60) });
  const receipt = await bank.owner.submit(`${account}/deposit`, {
    amount: LARGE,
    remarks: longest(140),
  });
  await checkPages(owner, [receipt, `${account}/statement`, `${account}/deposit`]);
  await checkPages(owner, [`${account}/withdraw`, `${account}/transfer`]);
  await owner.fill({
    "To account number": await bank.numberOf(await bank.open()),
    "Amount (USD)": LARGE,
  });
  await checkReview(owner, "Review");
});

test("the reports are accessible", async ({ owner, bank }) => {
  await bank.open({ name: longest(60), amount: LARGE });
  await checkPages(owner, ["/dashboard", "/reports/cash-book", "/reports/trial-balance"]);
});

test("a partnership's pages are accessible, from proposal to settlement", async ({
  portal,
  owner,
  bank,
}) => {
  const other = await setUpBank(portal);
  await checkPages(owner, [`/partners/new?q=${other.name}`]);
  await owner.main.getByRole("radio").check();
  await owner.submit({ "The most that they may owe you (USD)": LARGE }, "Propose");
  await owner.sees(other.name);

  const [theirSide] = /\/partners\/[\da-f-]{36}/.exec((await other.owner.get("/partners")).text);
  await other.owner.submit(theirSide, { intent: "accept", limit: "0" });
  const toAccountNumber = await bank.numberOf(await bank.open());
  await other.owner.submit(`${await other.open()}/transfer`, { toAccountNumber, amount: "50" });
  await other.owner.submit(theirSide, { intent: "settle", amount: "20", remarks: longest(140) });

  await checkPages(owner, ["/partners"]);
  await owner.follow(other.name);
  await checkPage(owner.page);
  await owner.press("It has arrived");
  await owner.press("Confirm settlement");
  await owner.isTold("Settlement booked");
});
