import { expect, test } from "vitest";
import { useBank, usePortal } from "../support/use-portal";

const portal = usePortal();
const bank = useBank(portal);

test("operator add mails a link that makes an operator, and refuses an address in use", async () => {
  const operator = portal.visitor();

  expect((await portal.run(["operator", "add", operator.email])).code).toBe(0);
  await operator.choosePassword();

  expect((await operator.get("/operator")).text).toContain(bank.name);
  expect((await operator.get("/accounts")).status).toBe(403);
  expect(await portal.run(["operator", "add", bank.owner.email])).toEqual({
    code: 1,
    output: expect.stringContaining("already has a login"),
  });
});

test("somebody who falls short of the policy is led to the page that mends it", async () => {
  const owner = await portal.visitor().signUp();
  await owner.submit("/bank/policy", { staffFactor: "authenticator", customerFactor: "email" });

  const mending = (await owner.get("/accounts")).headers.get("Location");

  expect(mending).toBe("/settings/authenticator?returnTo=%2Faccounts");
  expect((await owner.get(mending)).text).toContain("otpauth://totp/");
});

test("amounts and times follow the reader's own locale and zone", async () => {
  const teller = await bank.hire("staff");
  const account = await bank.open({ amount: "1234.5" });
  await teller.submit("/settings", { name: "Sam", locale: "de-DE", timeZone: "Asia/Kolkata" });

  const sessions = (await teller.get("/settings/sessions")).text;

  const [, instant, shown] = /<time dateTime="([^"]+)"[^>]*>([^<]+)/.exec(sessions);
  // India is five and a half hours ahead of UTC all year.
  const there = new Date(Date.parse(instant) + 5.5 * 3_600_000).toISOString();
  const [year, month, day, hour, minute] = there.split(/\D/);
  expect(shown).toBe(`${day}.${month}.${year}, ${hour}:${minute}`);
  expect((await teller.get(account)).text).toContain("1.234,50");
  expect((await bank.owner.get(account)).text).toContain("$1,234.50");
});
