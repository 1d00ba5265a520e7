import { expect, test } from "vitest";
import { editBank, viewBankForm } from "~/banks/edit-bank.server";
import { findHome } from "~/onboarding/find-home.server";
import { viewChecklist } from "~/onboarding/view-checklist.server";
import { accountRow, openBank } from "../support/banks";
import { journal } from "../support/books";
import { newLogin, outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();

async function edit({ owner }, fields) {
  const { bank } = await owner.do(viewBankForm);
  return owner.do(editBank, { ...bank, ...fields });
}

test("a bank's name is unique on the platform, whatever its letter case", async () => {
  const first = await openBank(world, { bankName: "Crédit Straße" });
  const second = await openBank(world);

  expect(await outcomeOf(edit(second, { name: "CRÉDIT STRASSE" }))).toBe("name-taken");
  expect(await outcomeOf(edit(first, { name: "CRÉDIT STRASSE" }))).toBe("done");
});

test("an edit changes this bank and no other, and refuses an out-of-date form", async () => {
  const [bank, other] = [await openBank(world), await openBank(world)];

  await edit(bank, { address: "9 New Road" });

  expect(await outcomeOf(edit(bank, { address: "Stale", version: 1 }))).toBe("out-of-date");
  expect((await bank.owner.do(viewBankForm)).bank.address).toBe("9 New Road");
  expect((await other.owner.do(viewBankForm)).bank.address).toBe("1 Test Street");
});

test("every faulty detail gets its own message", async () => {
  const owner = await newLogin(world);
  const faults = {
    name: "n".repeat(61),
    address: " ",
    currency: "XAU",
    timeZone: "Mars/Olympus",
    locale: "tlh",
  };

  const { fields } = await owner.refused(editBank, { ...faults, version: 1 });

  expect(Object.keys(fields).sort()).toEqual(Object.keys(faults).sort());
});

test("the currency can change, with its decimals, until money has moved", async () => {
  const bank = await openBank(world);
  await bank.open({ amount: "0" });

  await edit(bank, { currency: "KWD" });

  expect((await accountRow(world, await bank.open({ amount: "1.5" }))).balanceMinor).toBe(1500n);
  expect(await outcomeOf(edit(bank, { currency: "USD" }))).toBe("currency-fixed");
});

test("the business date is the date in the bank's zone, and never goes back", async () => {
  // 04:00 on the 11th in Auckland, and 05:00 on the 10th in Honolulu.
  world.now = new Date("2026-03-10T15:00:00Z");
  const bank = await openBank(world, { timeZone: "Pacific/Auckland" });
  const today = async () => (await accountRow(world, await bank.open())).openedOn;
  expect(await today()).toBe("2026-03-11");

  await edit(bank, { timeZone: "Pacific/Honolulu" });
  await edit(bank, { timeZone: "UTC" });
  expect(await today()).toBe("2026-03-11");

  world.pass({ days: 2 });
  await bank.owner.signIn();
  expect(await today()).toBe("2026-03-12");
});

test("the checklist follows the set-up, and is home until the first account is open", async () => {
  const bank = await openBank(world);
  const { owner } = bank;
  expect((await owner.do(viewChecklist)).done).toEqual({
    accountType: true,
    branch: true,
    capital: false,
    staff: false,
    account: false,
  });
  expect(await owner.do(findHome)).toEqual({ home: "/setup" });

  await journal(bank, "1000", "3000", "5000");
  await bank.hire("staff");
  await bank.open();

  expect((await owner.do(viewChecklist)).done).toMatchObject({
    capital: true,
    staff: true,
    account: true,
  });
  expect(await owner.do(findHome)).toEqual({ home: "/dashboard" });
});
