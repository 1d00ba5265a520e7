import { beforeAll, expect, onTestFinished, test } from "vitest";
import { runSql } from "../support/databases";
import { useBank, usePortal } from "../support/use-portal";

const portal = usePortal();
const bank = useBank(portal);
let sound, suspect;
beforeAll(async () => {
  [sound, suspect] = [
    await bank.numberOf(await bank.open()),
    await bank.numberOf(await bank.open()),
  ];
});

/** Adds a cent behind the product's back, and takes it away when the test ends. */
async function tamper(update) {
  const add = (cents) =>
    runSql(
      portal.database.url,
      `alter table lines disable trigger history; ${update(cents)}; alter table lines enable trigger history`,
    );
  await add(1);
  onTestFinished(() => add(-1));
}

test("check passes on sound books while the portal is serving", async () => {
  const { code, output } = await portal.run(["check"]);

  expect(output).toContain("The books balance. Banks: 1, accounts: 2, entries: 2.");
  expect(code).toBe(0);
});

test("check fails, naming the account, when a stored balance has been tampered with", async () => {
  await tamper(
    (cents) =>
      `update accounts set balance_minor = balance_minor + ${cents} where number = '${suspect}'`,
  );

  const { code, output } = await portal.run(["check"]);

  expect(code).toBe(1);
  expect(output).toContain(
    `account ${suspect}: its balance is 100.01, and its lines add up to 100.00`,
  );
  expect(output).not.toContain(sound);
});

test("check fails when a line of the bank's own books has been tampered with", async () => {
  await tamper(
    (cents) => `update lines set amount_minor = amount_minor + ${cents} where book = 'cash'`,
  );

  const { code, output } = await portal.run(["check"]);

  expect(code).toBe(1);
  expect(output).toContain("the trial balance: it is out by 0.02");
});

test("check fails when a total that reports rest on has been tampered with", async () => {
  await tamper(
    (more) => `update day_totals set debits_minor = debits_minor + ${more} where heading = 'cash';
      update account_counts set accounts = accounts + ${more}`,
  );

  const { code, output } = await portal.run(["check"]);

  expect(code).toBe(1);
  expect(output).toMatch(/the debits of .* under cash: reports show .*, and the lines add up to/);
  expect(output).toContain("the number of active accounts: the dashboard has it wrong");
});

test("check fails when a starred account and its records part", async () => {
  const account = await bank.open();
  await bank.owner.submit(`${account}/deposit`, {
    amount: "9",
    method: "cheque",
    chequeNumber: "1",
  });
  await bank.owner.submit("/tills", { intent: "set", branchId: bank.branchId, on: "on" });
  await bank.owner.submit("/tills", { branchId: bank.branchId, amount: "5" });
  await tamper(
    (cents) => `update cheques set amount_minor = amount_minor + ${cents};
      update tills set balance_minor = balance_minor + ${cents};
      update month_totals set credits_minor = credits_minor + ${cents} where heading = 'investment'`,
  );

  const { code, output } = await portal.run(["check"]);

  expect(code).toBe(1);
  for (const fault of [
    "1150 Cheques in clearing: it stands at -9.00, and its records add up to -9.01",
    "1010 Tills: it stands at -5.00, and its records add up to -5.01",
    "it holds 5.01, and its lines add up to 5.00",
    "2000 Customer deposits: it stands at",
    "under investment: reports show",
  ])
    expect(output).toContain(fault);
});
