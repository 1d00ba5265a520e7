import { addSecondSigner, inDays, lendTo } from "./support/customers";
import { expect, test, withAndWithoutScripts } from "./support/fixtures";

async function onPhone(atBrowser, visitor) {
  const person = await atBrowser(visitor);
  await person.page.setViewportSize({ width: 360, height: 740 });
  return person;
}

const linkWith = (person, name) => person.main.getByRole("link", { name });

withAndWithoutScripts(() => {
  test("a payee is saved, paid with one tap, paid later and forgotten", async ({
    bank,
    atBrowser,
  }) => {
    const { holder: visitor, account } = await bank.customer();
    const number = await bank.numberOf(await bank.open({ name: "Margarethe Okonkwo" }));
    const holder = await onPhone(atBrowser, visitor);
    const pickLandlady = async () => {
      await holder.visit(`${account}/transfer`);
      await linkWith(holder, "Landlady").click();
      await expect(holder.link("Change payee")).toBeVisible();
    };

    await holder.visit(`${account}/transfer`);
    await holder.submit(
      { "To account number": number, "Amount (USD)": "10", "Save this payee as": "Landlady" },
      "Review",
    );
    await holder.press("Send transfer");
    await holder.sees("Receipt");

    await pickLandlady();
    await holder.submit({ "Amount (USD)": "25" }, "Review");
    await expect(holder.main).toContainText("Ma*** Ok***");
    await holder.press("Send transfer");
    await holder.sees("Receipt");
    await expect(holder.main).toContainText("$65.00");

    await pickLandlady();
    await holder.follow("Pay on a later date");
    await expect(holder.field("Last day")).toBeHidden();
    await holder.submit({ "Amount (USD)": "7", "First payment": inDays(5) }, "Review");
    await holder.press("Schedule transfer");
    await holder.sees("Standing orders");
    await holder.main.getByRole("button", { name: "Cancel order for Ma***" }).click();
    await holder.sees("Cancel this order?");
    await holder.press("Cancel order");
    await expect(holder.main.getByRole("listitem").filter({ hasText: "$7.00" })).toContainText(
      "Cancelled",
    );

    await pickLandlady();
    await holder.press("Forget payee");
    await holder.isTold("Payee forgotten");
    await expect(holder.main).not.toContainText("Landlady");
  });
});

test("a loan is repaid without its number, and the savings are stopped", async ({
  bank,
  atBrowser,
}) => {
  const { holder: visitor, account } = await bank.customer({ amount: "500" });
  const loan = await lendTo(bank, account);
  const holder = await onPhone(atBrowser, visitor);

  await holder.visit("/accounts");
  // The instalment of 1,200 over three months at 12%, worked out with Python's fractions.
  await linkWith(holder, /Short Loan.*\$408\.03/).click();
  await holder.sees("Short Loan");
  await holder.follow("Repay");
  await holder.press("Review");
  await holder.press("Send transfer");
  await holder.sees("Receipt");
  await expect(holder.main).toContainText("$91.97");

  for (const path of [loan, account]) {
    await holder.visit(path);
    await expect(holder.row("$408.03").first()).toBeInViewport({ ratio: 1 });
  }

  await holder.link("Manage or stop").click();
  await expect(holder.button("Stop this account")).toBeInViewport();
  await holder.press("Stop this account");
  await holder.press("Stop it now");
  await holder.isTold("Account stopped");
  await expect(holder.button("Transfer")).toBeDisabled();
});

test("one signatory approves the other's transfer", async ({ bank, atBrowser }) => {
  const { holder: visitor, account } = await bank.customer();
  const number = await bank.numberOf(await bank.open({ name: "Margarethe Okonkwo" }));
  const signer = await onPhone(atBrowser, await addSecondSigner(bank, account));
  const asker = await onPhone(atBrowser, visitor);

  await asker.visit(`${account}/transfer`);
  await asker.submit({ "To account number": number, "Amount (USD)": "60" }, "Review");
  await asker.sees("Send this transfer?");
  await asker.main.locator("[name=confirm]").click();
  await asker.sees("Request for a signature");
  await expect(asker.button("Withdraw request")).toBeVisible();
  await expect(asker.button("Approve")).toBeHidden();

  await signer.visit("/accounts");
  await expect(linkWith(signer, "Held with others")).toContainText("$100.00");
  await linkWith(signer, "For you to sign").click();
  await signer.press("Approve");
  await signer.follow("See the receipt", "Receipt");
  await expect(signer.main).toContainText("$40.00");
});

test("no customer page is sent 200 kB of JavaScript", async ({ bank, atBrowser }) => {
  const { holder: visitor, account } = await bank.customer();
  const loan = await lendTo(bank, account);
  await addSecondSigner(bank, account);
  const request = await visitor.submit(`${account}/transfer`, {
    toAccountNumber: await bank.numberOf(loan),
    amount: "60",
  });
  const holder = await onPhone(atBrowser, visitor);
  const under = [
    "",
    "/transfer",
    "/standing-orders",
    "/standing-orders/new",
    "/statement",
    "/alerts",
    "/holders",
  ];

  for (const path of [
    "/accounts",
    ...under.map((end) => account + end),
    `${loan}/repay`,
    request,
  ]) {
    await holder.visit(path);
    const bytes = await holder.page.evaluate(() =>
      performance
        .getEntriesByType("resource")
        .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
        .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0),
    );
    // React alone is more, so a smaller sum means that nothing was measured.
    expect(bytes, path).toBeGreaterThan(30_000);
    expect.soft(bytes, path).toBeLessThan(200_000);
  }
});
