import { expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewAccount } from "~/accounts/view-account.server";
import {
  addExemption,
  removeExemption,
  setPolicy,
  viewPolicy,
} from "~/controls/policy/sign-in-policy.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { listInvitations } from "~/identity/list-invitations.server";
import { changePassword } from "~/identity/settings/change-password.server";
import { setSecondFactor } from "~/identity/settings/second-factor.server";
import { openBank } from "../support/banks";
import { enrol } from "../support/controls";
import { newLogin, outcomeOf, passwordForm } from "../support/people";
import { NEW_PASSWORD, PASSWORD, useWorld } from "../support/world";

const world = useWorld();

const demand = (owner, policy) =>
  owner.do(setPolicy, { staffFactor: "email", customerFactor: "email", ...policy });
const work = (person) => outcomeOf(person.do(listAccounts));

test("by default everyone needs an emailed code, and no password expires", async () => {
  const owner = await newLogin(world);
  expect(await owner.do(viewPolicy)).toMatchObject({
    staffFactor: "email",
    customerFactor: "email",
    passwordDays: null,
  });

  await owner.do(setSecondFactor, { factor: "none" });

  expect(await work(owner)).toBe("second-factor-needed");
});

test("a second factor can be made optional", async () => {
  const owner = await newLogin(world);
  await demand(owner, { staffFactor: "none" });

  await owner.do(setSecondFactor, { factor: "none" });

  expect(await work(await world.person(owner.email).givePassword())).toBe("done");
});

test("staff who fall short are told, and can do nothing until they mend it", async () => {
  const bank = await openBank(world);
  const teller = await bank.hire("staff");

  await demand(bank.owner, { staffFactor: "authenticator" });

  expect(await teller.mail(/policy has changed/)).toHaveLength(1);
  expect(await work(teller)).toBe("authenticator-needed");
  expect(await outcomeOf(demand(bank.owner, {}))).toBe("authenticator-needed");
  await enrol(teller);
  expect(await work(teller)).toBe("done");
});

test("customers are told when the policy tightens for them, and only then", async () => {
  const bank = await openBank(world);
  const { holder } = await bank.customer();
  const told = () => holder.mail(/has tightened how you sign in/);

  await demand(bank.owner, { customerFactor: "none" });
  expect(await told()).toHaveLength(0);

  await demand(bank.owner, { customerFactor: "authenticator" });
  expect(await told()).toHaveLength(1);

  await demand(bank.owner, { customerFactor: "authenticator", passwordDays: "90" });
  expect(await told()).toHaveLength(2);
});

test("a policy and its exemptions bear on that bank's own accounts only", async () => {
  const [strict, easy] = [await openBank(world), await openBank(world)];
  const { holder, accountId } = await strict.customer();
  const otherId = await easy.open({ email: holder.email });
  const [{ id: invitationId }] = (await holder.do(listInvitations)).invitations;
  await holder.do(answerInvitation, { invitationId });

  await demand(strict.owner, { customerFactor: "authenticator" });
  await easy.owner.do(addExemption, { email: holder.email, reason: "Has no phone" });

  expect(await outcomeOf(holder.do(viewAccount, { accountId }))).toBe("authenticator-needed");
  expect(await outcomeOf(holder.do(viewAccount, { accountId: otherId }))).toBe("done");
  expect((await holder.do(listAccounts)).accounts.rows).toMatchObject([{ id: otherId }]);
});

test("an exemption lets one named person off, until it is removed", async () => {
  const bank = await openBank(world);
  const [exempt, other] = [await bank.hire("staff"), await bank.hire("staff")];
  await enrol(bank.owner);
  await demand(bank.owner, { staffFactor: "authenticator" });

  await bank.owner.do(addExemption, { email: exempt.email, reason: "Has no phone" });
  expect([await work(exempt), await work(other)]).toEqual(["done", "authenticator-needed"]);

  const [{ id: exemptionId }] = (await bank.owner.do(viewPolicy)).exemptions;
  await bank.owner.do(removeExemption, { exemptionId });
  expect(await work(exempt)).toBe("authenticator-needed");
  expect(await exempt.mail(/exempt/)).toHaveLength(2);
});

test("an exemption tells a bank nothing about an address that it does not know", async () => {
  const [owner, stranger] = [await newLogin(world), await newLogin(world)];
  const answerFor = async (email) =>
    (await owner.refused(addExemption, { email, reason: "Curious" })).message;

  expect(await answerFor(stranger.email)).toBe(await answerFor("nobody@people.example"));
});

test("a password expires after the set days, and only another one mends that", async () => {
  const owner = await newLogin(world);
  const changeTo = (password) =>
    outcomeOf(
      owner.do(changePassword, { ...passwordForm("", password), currentPassword: PASSWORD }),
    );
  await demand(owner, { passwordDays: "90" });

  world.pass({ days: 90, seconds: -1 });
  expect(await work(await owner.signIn())).toBe("done");
  world.pass({ seconds: 1 });
  expect(await work(owner)).toBe("password-expired");

  expect(await changeTo(PASSWORD)).toBe("same-password");
  await changeTo(NEW_PASSWORD);
  expect(await work(owner)).toBe("done");
});
