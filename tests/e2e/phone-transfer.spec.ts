import { expect, test, withAndWithoutScripts } from "./support/fixtures";

withAndWithoutScripts(() => {
  test("a customer transfers money from a phone, and takes a statement", async ({
    bank,
    atBrowser,
    mail,
  }) => {
    const { holder: visitor, account } = await bank.customer();
    const number = await bank.numberOf(await bank.open({ name: "Margarethe Okonkwo" }));
    const slip = number.slice(0, -1) + ((Number(number.at(-1)) + 1) % 10);
    const holder = await atBrowser(visitor);
    const { page } = holder;
    await page.setViewportSize({ width: 360, height: 740 });

    await holder.visit(account);
    await holder.follow("Transfer", "Transfer money");
    holder.expectStatus(400);
    await holder.submit({ "To account number": slip, "Amount (USD)": "12.34" }, "Review");
    await expect(holder.field("To account number")).toHaveAccessibleDescription(/typing slip/);

    await holder.submit({ "To account number": number }, "Review");
    await holder.sees("Send this transfer?");
    await expect(holder.main).toContainText("Ma*** Ok***");
    expect(await page.content()).not.toContain("Okonkwo");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await holder.press("Send transfer");
    await holder.sees("Receipt");
    await expect(holder.main).toContainText("$87.66");
    await mail.next(holder.email, /\$12\.34 has left/);

    await holder.visit(`${account}/statement`);
    const download = page.waitForEvent("download");
    await holder.link("Download PDF").click();
    expect((await download).suggestedFilename()).toMatch(/^statement-.*\.pdf$/);
  });
});
