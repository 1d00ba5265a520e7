import { beforeAll, expect, test } from "vitest";
import { viewOpeningForm } from "~/accounts/opening/view-opening-form.server";
import { viewAccount } from "~/accounts/view-account.server";
import { createAccountType } from "~/products/create-account-type.server";
import { deleteAccountType } from "~/products/delete-account-type.server";
import { editAccountType, viewAccountTypeForm } from "~/products/edit-account-type.server";
import { listAccountTypes } from "~/products/list-account-types.server";
import { retireAccountType } from "~/products/retire-account-type.server";
import { openBank } from "../support/banks";
import { outcomeOf, outcomesOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

const create = async (name, fields = {}) =>
  (
    await bank.owner.do(createAccountType, {
      name,
      kind: "investment",
      interestRate: "2",
      ...fields,
    })
  ).accountTypeId;

async function edit(accountTypeId, fields) {
  const { type } = await bank.owner.do(viewAccountTypeForm, { accountTypeId });
  const termMonths = type.termMonths ?? undefined;
  return bank.owner.do(editAccountType, { ...type, termMonths, accountTypeId, ...fields });
}

test("a name is unique in the bank, whatever its letter case", async () => {
  expect(await outcomeOf(edit(bank.loan, { name: "everyday SAVINGS" }))).toBe("name-taken");
  expect(await outcomesOf([create("Twin"), create("TWIN")])).toEqual(["done", "name-taken"]);
});

test("a name has up to 30 characters", async () => {
  expect(await outcomeOf(create("n".repeat(30)))).toBe("done");
  await expect(create("n".repeat(31))).rejects.toHaveProperty("fields.name");
});

test("rates are kept exactly, and sort as numbers", async () => {
  for (const interestRate of ["200", "10", "9,5 %", "0.0001"]) {
    await create(`Rated ${interestRate}`, { interestRate });
  }

  const { types } = await bank.owner.do(listAccountTypes, { q: "rated", sort: "rate" });

  expect(types.rows.map(({ interestRate }) => interestRate)).toEqual([
    "0.0001",
    "9.5",
    "10",
    "200",
  ]);
});

test("an edit on an out-of-date form is refused", async () => {
  const id = await create("Contested");
  await edit(id, { interestRate: "3" });

  expect(await outcomeOf(edit(id, { interestRate: "4", version: 1 }))).toBe("out-of-date");
});

test("a type may change its kind until it is used", async () => {
  const accountTypeId = await create("Undecided");
  await edit(accountTypeId, { kind: "loan" });

  await bank.open({ accountTypeId });

  expect(await outcomeOf(edit(accountTypeId, { kind: "investment" }))).toBe("kind-fixed");
});

test.for([
  ["an investment follows its type's new rate", "investment", "7"],
  ["a loan keeps the rate that it was made at", "loan", "2"],
])("%s", async ([, kind, rate]) => {
  const accountTypeId = await create(`Changing ${kind}`, { kind, interestRate: "2" });
  const accountId = await bank.open({ accountTypeId });

  await edit(accountTypeId, { interestRate: "7" });

  const { savings, loan } = await bank.owner.do(viewAccount, { accountId });
  expect((savings ?? loan).rate).toBe(rate);
});

test("an unused type can be deleted, and a used one cannot", async () => {
  const [unused, used] = [await create("Unused"), await create("Used")];
  await bank.open({ accountTypeId: used });

  await bank.owner.do(deleteAccountType, { accountTypeId: unused });
  const { message } = await bank.owner.refused(deleteAccountType, { accountTypeId: used });

  expect(await outcomeOf(edit(unused, {}))).toBe("not-found");
  expect(message).toMatch(/has 1 account\. Retire it/);
});

test("a retired type opens no accounts until it is offered again", async () => {
  const accountTypeId = await create("Seasonal");

  await bank.owner.do(retireAccountType, { accountTypeId });
  const { types } = await bank.owner.do(viewOpeningForm);
  expect(types.map(({ value }) => value)).not.toContain(accountTypeId);
  expect(await outcomeOf(bank.open({ accountTypeId }))).toBe("type-retired");

  await bank.owner.do(retireAccountType, { accountTypeId, retired: "false" });
  expect(await outcomeOf(bank.open({ accountTypeId }))).toBe("done");
});
