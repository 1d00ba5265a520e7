import { beforeAll, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewAccount } from "~/accounts/view-account.server";
import { requestReset } from "~/identity/request-reset.server";
import { changeRole } from "~/staff/change-role.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { listStaff } from "~/staff/list-staff.server";
import { removeRole } from "~/staff/remove-role.server";
import { openBank } from "../support/banks";
import { outcomeOf, outcomesOf, rolesOf, stageOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});

const invite = ({ email }, role, branchId = bank.mainBranch) =>
  bank.owner.do(inviteStaff, { name: "Invitee", email, role, branchId });
const roleIdOf = async (person, branchName = "Harbour Street") =>
  (await rolesOf(bank, person)).find((role) => role.branchName === branchName).id;

test("a changed role applies to the very next request, and is mailed", async () => {
  const person = await bank.hire("staff");
  const roleId = await roleIdOf(person);

  await bank.owner.do(changeRole, { roleId, role: "manager" });
  expect(await outcomeOf(person.do(listStaff))).toBe("done");
  await bank.owner.do(changeRole, { roleId, role: "staff" });
  expect(await outcomeOf(person.do(listStaff))).toBe("not-permitted");

  expect(await person.mail(/role .* has changed/)).toHaveLength(2);
});

test("a role changed on an out-of-date form is refused", async () => {
  const roleId = await roleIdOf(await bank.hire("manager"));

  const problem = await bank.owner.refused(changeRole, {
    roleId,
    role: "staff",
    seenRole: "staff",
  });

  expect(problem.code).toBe("out-of-date");
});

test("one person holds different roles at different branches", async () => {
  const person = await bank.hire("staff");

  await invite(person, "manager", bank.otherBranch);

  const { people } = await person.do(listStaff);
  expect(new Set(people.rows.map(({ branchName }) => branchName))).toEqual(
    new Set(["North Market"]),
  );
  expect(await outcomeOf(person.do(listStaff, { branchId: bank.mainBranch }))).toBe(
    "not-permitted",
  );
});

test("removing one of two roles takes away that branch at once, and keeps the other", async () => {
  const person = await bank.hire("staff");
  await invite(person, "staff", bank.otherBranch);
  const [here, there] = [await bank.open(), await bank.open({ branchId: bank.otherBranch })];

  await bank.owner.do(removeRole, { roleId: await roleIdOf(person) });

  expect(await outcomeOf(person.do(viewAccount, { accountId: here }))).toBe("not-found");
  expect(await outcomeOf(person.do(viewAccount, { accountId: there }))).toBe("done");
});

test("removing the last role ends the login, with its sessions, password and reset links", async () => {
  const person = await bank.hire("staff");
  await person.do(requestReset, { email: person.email });

  await bank.owner.do(removeRole, { roleId: await roleIdOf(person) });

  expect(await stageOf(person)).toBe("none");
  expect(await outcomeOf(person.givePassword())).toBe("wrong-password");
  expect(await outcomeOf(person.followLink())).toBe("link-spent");
});

test("removing two roles at once still ends the login", async () => {
  const person = await bank.hire("staff");
  await invite(person, "staff", bank.otherBranch);
  const roles = await rolesOf(bank, person);

  await Promise.all(roles.map(({ id }) => bank.owner.do(removeRole, { roleId: id })));

  expect(await stageOf(person)).toBe("none");
});

test("removing a member of staff frees the address", async () => {
  const person = await bank.hire("staff");
  expect(await outcomeOf(bank.open({ email: person.email }))).toBe("staff-address");

  await bank.owner.do(removeRole, { roleId: await roleIdOf(person) });

  const accountId = await bank.open({ email: person.email });
  await (await person.followLink()).signIn();
  expect((await person.do(listAccounts)).accounts.rows).toMatchObject([{ id: accountId }]);
});

test("a removal is reviewed first, and says when the login will end", async () => {
  const person = await bank.hire("staff");
  const roleId = await roleIdOf(person);

  const { review } = await bank.owner.refused(removeRole, { roleId }, { confirmation: undefined });

  expect(review.warnings.join()).toMatch(/last role/);
  expect(await outcomeOf(person.do(listAccounts))).toBe("done");
});

test("a bank keeps its owner", async () => {
  const [{ id: roleId }] = await rolesOf(bank, bank.owner);

  const outcomes = await outcomesOf([
    bank.owner.do(removeRole, { roleId }),
    bank.owner.do(changeRole, { roleId, role: "staff" }),
  ]);

  expect(outcomes).toEqual(["not-found", "not-found"]);
});

test.for(["owner", "holder", "nominee"])("%s is not a role to invite staff to", async (role) => {
  await expect(invite(world.person(), role)).rejects.toHaveProperty("fields.role");
});

test("nobody holds two roles at one branch, or is invited to it twice", async () => {
  const [member, newcomer] = [await bank.hire("staff"), world.person()];

  expect(await outcomeOf(invite(member, "manager"))).toBe("has-role");
  expect(await outcomesOf([invite(newcomer, "staff"), invite(newcomer, "manager")])).toEqual([
    "already-invited",
    "done",
  ]);
});

test("the bank's own customer cannot be invited as staff", async () => {
  const customer = world.person();
  await bank.open({ email: customer.email });

  expect(await outcomeOf(invite(customer, "staff"))).toBe("customer-address");
});
