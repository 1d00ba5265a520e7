import { setUpBank } from "../support/served-bank";
import { addSecondSigner, inDays, lendTo } from "./support/customers";
import { checkPage, checkPages, checkReview, longest, test } from "./support/fixtures";

test("a holder's pages are accessible", async ({ bank, atBrowser }) => {
  const customer = await bank.customer({ amount: "9,999,999,999.99" });
  const holder = await atBrowser(customer.holder);
  for (const path of ["/accounts", customer.account, "/invitations"]) {
    await holder.visit(path);
    await checkPage(holder.page);
  }
});

test("a second bank's invitation is accessible", async ({ portal, bank, atBrowser, stranger }) => {
  const { holder } = await bank.customer();
  await (await setUpBank(portal)).open({ nomineeEmail: holder.email });
  const link = await holder.nextLink(/is shared with you/);
  await stranger.visit(link);
  await stranger.sees(/has invited you/);
  await checkPage(stranger.page);

  const invited = await atBrowser(holder);
  await invited.visit(link);
  await checkPage(invited.page);
  await invited.press("Accept");
  await invited.sees("Your accounts");
  await checkPage(invited.page);
});

test("payees, standing orders and signatures are accessible", async ({ bank, atBrowser }) => {
  const { holder: visitor, account } = await bank.customer();
  await lendTo(bank, account);
  const toAccountNumber = await bank.numberOf(await bank.open());
  const payment = { toAccountNumber, amount: "5", remarks: longest(140) };
  await visitor.submit(`${account}/transfer`, { ...payment, saveAs: longest(60) });
  await visitor.submit(`${account}/standing-orders/new`, {
    ...payment,
    frequency: "monthly",
    start: inDays(5),
  });
  const other = await addSecondSigner(bank, account, longest(100));
  const request = await other.submit(`${account}/transfer`, { ...payment, amount: "60" });

  const holder = await atBrowser(visitor);
  await checkPages(holder, [
    "/accounts",
    request,
    `${account}/transfer`,
    `${account}/transfer?to=${toAccountNumber}`,
    `${account}/standing-orders`,
    `${account}/standing-orders/new`,
    `${account}/alerts`,
    account,
  ]);
  await checkReview(holder, "Stop this account");
});
