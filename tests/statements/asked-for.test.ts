import { expect, test } from "vitest";
import { removeHolder } from "~/accounts/holders/remove-holder.server";
import { mailWhatWasAskedFor } from "~/host/alert-worker";
import { setAlerts } from "~/statements/alerts/set-alerts.server";
import { certificatePdf, readCertificate } from "~/statements/certificate.server";
import { textOfPdf, written } from "../support/files";
import { join } from "../support/holders";
import { bankOn } from "../support/interest";
import { payIn, payOut } from "../support/money";

test("alerts and statements go once, to the holder who asked, while they are one", async () => {
  const bank = await bankOn("2026-01-30");
  const { owner, world } = bank;
  const { holder, accountId } = await bank.customer();
  const partner = await join(bank, accountId);
  await partner.do(setAlerts, { accountId, moneyIn: "on", below: "50", statement: "on" });
  const send = async () => {
    for (const what of ["alerts", "statements"])
      await Promise.all([1, 2].map(() => mailWhatWasAskedFor(world.runtime, what)));
    await world.deliverMail();
  };

  for (const move of [
    () => payIn(owner, accountId, "5"),
    () => payOut(owner, accountId, "55"),
    () => payOut(owner, accountId, "0.01"),
    () => payOut(owner, accountId, "1"),
    () => bank.liveTo("2026-02-01"),
  ]) {
    await move();
    await send();
  }
  await owner.do(removeHolder, { accountId, customerId: partner.customerId });
  await payIn(owner, accountId, "6");
  await bank.liveTo("2026-03-01");
  await send();

  expect(await partner.mail(/has come into/)).toMatchObject([
    { subject: expect.stringContaining("$5.00") },
  ]);
  expect(await partner.mail(/fallen below \$50.00/)).toMatchObject([
    { text: expect.stringContaining("$49.99") },
  ]);
  expect(await partner.mail(/statement/i)).toHaveLength(1);
  expect(await holder.mail(/has come into|fallen below|statement/i)).toEqual([]);
});

test("a certificate has the year's interest and tax, and is provisional until the last is posted", async () => {
  const bank = await bankOn("2025-12-22");
  // 36,500.00 at 1% earns 1.00 a day: ten days in December, of which a quarter is withheld.
  const accountId = await bank.openOn(
    { interestRate: "1", compounding: "at-posting", posting: "monthly", taxRate: "25" },
    "36500",
  );
  const read = (year) => bank.owner.do(readCertificate, { accountId, year });

  await bank.skipTo("2026-01-01");
  expect((await read()).isFinal).toBe(false);
  await bank.liveTo("2026-02-02");
  const certificate = await read();

  expect(certificate).toMatchObject({
    year: 2025,
    isFinal: true,
    interest: { amount: "10.00" },
    tax: { amount: "2.50" },
  });
  expect(await textOfPdf(await written(certificatePdf, certificate))).toMatch(
    /Received after tax\s*\$7.50/,
  );
  await expect(read("2024")).rejects.toMatchObject({ code: "year-out-of-range" });
});
