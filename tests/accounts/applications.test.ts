import { beforeAll, expect, onTestFinished, test } from "vitest";
import { applyForAccount, listOpenBanks } from "~/accounts/applications/apply.server";
import { decideApplication } from "~/accounts/applications/decide-application.server";
import { listApplications } from "~/accounts/applications/list-applications.server";
import { viewAccount } from "~/accounts/view-account.server";
import { setApplications } from "~/banks/set-applications.server";
import { register } from "~/identity/register.server";
import { accountRow, openBank } from "../support/banks";
import { payIn } from "../support/money";
import { outcomeOf, outcomesOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, manager;
beforeAll(async () => {
  bank = await openBank(world);
  manager = await bank.hire("manager");
});

async function registered() {
  const person = world.person();
  await person.do(register, { name: "Ada Applicant", email: person.email });
  return (await person.followLink()).signIn();
}

async function apply(person, fields) {
  const usual = { bankId: bank.id, branchId: bank.mainBranch, accountTypeId: bank.savings };
  return (await person.do(applyForAccount, { ...usual, identityNumber: "A-1", ...fields }))
    .accountId;
}

const decide = (accountId, decision, reason) =>
  manager.do(decideApplication, { accountId, decision, reason });
const queueOf = async (person) =>
  (await person.do(listApplications)).applications.rows.map(({ id }) => id);

test("registering makes no login until the link is used, and answers alike for a known address", async () => {
  const email = "unproved@people.example";
  const answerFor = (address) => world.person().do(register, { name: "Somebody", email: address });

  expect(await answerFor(email)).toEqual(await answerFor(manager.email));
  expect(await rowsOf(world, "logins", { email })).toEqual([]);
  expect(await manager.mail(/Finish registering/)).toEqual([]);
});

test("an application waits in its own branch's queue until it is approved, once", async () => {
  const person = await registered();
  const accountId = await apply(person);
  const elsewhere = await apply(person, {
    branchId: bank.otherBranch,
    accountTypeId: bank.loan,
    amount: "5",
  });
  expect((await person.do(viewAccount, { accountId })).account.status).toBe("pending-approval");
  expect(await queueOf(manager)).toEqual([accountId]);

  await decide(accountId, "approve");

  expect(await outcomeOf(decide(accountId, "decline", "Second thoughts"))).toBe("already-decided");
  expect((await accountRow(world, accountId)).status).toBe("active");
  expect(await queueOf(bank.owner)).toEqual([elsewhere]);
  expect(await person.mail(/has been approved/)).toHaveLength(1);
});

test("a loan needs an amount, which is paid out only on approval", async () => {
  const person = await registered();
  expect(await outcomeOf(apply(person, { accountTypeId: bank.loan }))).toBe("no-amount");
  const id = await apply(person, { accountTypeId: bank.loan, amount: "2,500.50" });
  expect((await accountRow(world, id)).balanceMinor).toBe(0n);

  await decide(id, "approve");

  expect((await accountRow(world, id)).balanceMinor).toBe(-250_050n);
});

test("declining needs a reason that the applicant never sees, and pays back what was paid in", async () => {
  const person = await registered();
  const id = await apply(person);
  await payIn(manager, id, "20");
  expect(await outcomeOf(decide(id, "decline"))).toBe("invalid-input");

  await decide(id, "decline", "Forged passport");

  expect(await accountRow(world, id)).toMatchObject({ status: "closed", balanceMinor: 0n });
  expect((await person.mail(/has been declined/))[0].text).not.toContain("Forged");
});

test("two applications at once make one record and one account", async () => {
  const person = await registered();

  expect(await outcomesOf([apply(person), apply(person)])).toEqual(["already-applied", "done"]);
  expect(await rowsOf(world, "customers", { email: person.email })).toHaveLength(1);
});

test("a known customer's identity number does not make the applicant that customer", async () => {
  const known = await accountRow(world, await bank.open({ identityNumber: "K-7" }));

  const applied = await accountRow(
    world,
    await apply(await registered(), { identityNumber: "K-7" }),
  );

  expect(applied.customerId).not.toBe(known.customerId);
});

test("an application cannot mix one bank's branch with another's account type", async () => {
  const { savings } = await openBank(world);

  expect(await outcomeOf(apply(await registered(), { accountTypeId: savings }))).toBe("not-found");
});

test("a bank that stops taking applications leaves the directory, and refuses them", async () => {
  const person = await registered();
  const listed = async () => (await person.do(listOpenBanks)).banks.rows.map(({ id }) => id);
  expect(await listed()).toContain(bank.id);

  await bank.owner.do(setApplications, { open: "false" });
  onTestFinished(() => bank.owner.do(setApplications, { open: "true" }));

  expect(await listed()).not.toContain(bank.id);
  expect(await outcomeOf(apply(person))).toBe("not-taking-applications");
});
