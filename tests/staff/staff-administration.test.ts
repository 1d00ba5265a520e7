import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewPolicy } from "~/controls/policy/sign-in-policy.server";
import { enterCode } from "~/identity/enter-code.server";
import { register } from "~/identity/register.server";
import {
  addOwner,
  reactivateStaff,
  removeStaff,
  resetStaffFactor,
  restrictPassword,
  sendResetLink,
  suspendStaff,
} from "~/staff/administer-staff.server";
import { moveStaff } from "~/staff/move-staff.server";
import { viewMember } from "~/staff/view-member.server";
import { openBank } from "../support/banks";
import { about, enrol, grant, hireUnder, move } from "../support/controls";
import { refusalOf, UNCONFIRMED } from "../support/money";
import { outcomeOf, stageOf } from "../support/people";
import { NEW_PASSWORD, useWorld } from "../support/world";

const world = useWorld();
let bank, manager;
beforeAll(async () => {
  bank = await openBank(world);
  manager = await bank.hire("manager");
});

const permitsOf = async (person) =>
  (await bank.owner.do(viewMember, await about(person))).permits.map(({ label }) => label).sort();

test("a suspension ends sessions at once, and keeps a person out until reactivated", async () => {
  const teller = await hireUnder(bank, manager);

  await manager.do(suspendStaff, await about(teller));
  expect(await outcomeOf(teller.givePassword())).toBe("login-suspended");
  await manager.do(reactivateStaff, await about(teller));

  expect(await stageOf(teller)).toBe("none");
  expect(await stageOf(await teller.signIn())).toBe("signed-in");
  expect(await teller.mail(/suspended|reactivated/)).toHaveLength(2);
});

test("a manager can neither lift an owner's suspension nor take it over", async () => {
  const teller = await hireUnder(bank, manager);
  const whom = await about(teller);

  await bank.owner.do(suspendStaff, whom);

  expect(await outcomeOf(manager.do(reactivateStaff, whom))).toBe("suspended-from-above");
  expect(await outcomeOf(manager.do(suspendStaff, whom))).toBe("suspended-from-above");
  expect(await outcomeOf(bank.owner.do(reactivateStaff, whom))).toBe("done");
});

test("a blocked password gives its reason, and is mended by a reset link", async () => {
  const teller = await hireUnder(bank, manager);
  const password = NEW_PASSWORD;

  await manager.do(restrictPassword, await about(teller, { how: "block", reason: "On a note" }));
  expect(await stageOf(teller)).toBe("none");
  await expect(teller.givePassword()).rejects.toThrow("On a note");

  await manager.do(sendResetLink, await about(teller));
  await teller.followLink(password);
  expect(await stageOf(await teller.signIn({ password }))).toBe("signed-in");
});

test("an expired password signs in, and can do no work", async () => {
  const teller = await hireUnder(bank, manager);

  await manager.do(restrictPassword, await about(teller, { how: "expire", reason: "Shared" }));
  await teller.signIn();

  expect(await outcomeOf(teller.do(listAccounts))).toBe("password-expired");
  expect((await teller.mail(/expired/))[0].text).toContain("Shared");
});

test("resetting a lost second factor goes back to emailed codes, never to none", async () => {
  const teller = await hireUnder(bank, manager);
  const [code] = (await enrol(teller)).recoveryCodes;

  await manager.do(resetStaffFactor, await about(teller));

  expect(await stageOf(teller)).toBe("none");
  expect(await stageOf(await teller.givePassword())).toBe("code-sent");
  expect(await outcomeOf(teller.do(enterCode, { code }))).toBe("wrong-code");
  expect(await teller.mail(/second factor has been reset/)).toHaveLength(1);
});

test("removal ends the login, and frees the address", async () => {
  const teller = await hireUnder(bank, manager);

  await manager.do(removeStaff, await about(teller));

  expect(await stageOf(teller)).toBe("none");
  expect(await outcomeOf(teller.givePassword())).toBe("wrong-password");
  await teller.do(register, { name: "Now a customer", email: teller.email });
  expect(await stageOf(await teller.followLink())).toBe("signed-in");
});

test("a new owner has an owner's powers, and is out of their old manager's hands", async () => {
  const teller = await hireUnder(bank, manager);

  await bank.owner.do(addOwner, await about(teller));

  expect(await outcomeOf(teller.do(viewPolicy))).toBe("done");
  expect(await outcomeOf(manager.do(suspendStaff, await about(teller)))).toBe("not-permitted");
  expect(await teller.mail(/another owner/)).toHaveLength(1);
});

describe("reporting lines", () => {
  let deputy, teller, peer;
  beforeAll(async () => {
    deputy = await hireUnder(bank, manager, "manager");
    teller = await hireUnder(bank, deputy);
    peer = await bank.hire("manager");
  });

  const administers = async (one, other) => outcomeOf(one.do(viewMember, await about(other)));

  test("run down to any depth, and neither up nor sideways", async () => {
    expect(await administers(manager, teller)).toBe("done");
    expect(await administers(deputy, manager)).toBe("not-permitted");
    expect(await administers(peer, teller)).toBe("not-permitted");
  });

  test("cannot form a circle, or lead to somebody who is no manager", async () => {
    const moving = async (person, to) =>
      (await refusalOf(world, () => move(bank.owner, person, to))).code;

    expect(await moving(manager, deputy)).toBe("reporting-cycle");
    expect(await moving(manager, manager)).toBe("reporting-cycle");
    expect(await moving(peer, teller)).toBe("not-a-manager");
  });

  test("a move shows and revokes what was delegated, and keeps what an owner gave", async () => {
    const mover = await hireUnder(bank, manager);
    await grant(manager, mover, "entry.reverse", { branchId: bank.mainBranch });
    await grant(bank.owner, mover, "report.view", { branchId: bank.mainBranch });
    const form = await about(mover, { managerId: (await about(peer)).staffId });

    const { review } = await bank.owner.refused(moveStaff, form, UNCONFIRMED);
    await bank.owner.do(moveStaff, form);

    expect(review.facts.join()).toContain("Reverse an entry, on Harbour Street");
    expect(await permitsOf(mover)).toEqual(["See reports", "Staff"]);
    expect(await administers(manager, mover)).toBe("not-permitted");
    expect(await administers(peer, mover)).toBe("done");
  });

  test("a manager who leaves takes what they delegated, and their staff move up", async () => {
    const leaver = await hireUnder(bank, manager, "manager");
    const junior = await hireUnder(bank, leaver);
    await grant(leaver, junior, "entry.reverse", { branchId: bank.mainBranch });

    await bank.owner.do(removeStaff, await about(leaver));

    expect(await permitsOf(junior)).toEqual(["Staff"]);
    expect(await administers(manager, junior)).toBe("done");
  });
});
