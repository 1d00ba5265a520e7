import { setUpBank } from "../support/served-bank";
import { checkPage, test } from "./support/fixtures";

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
