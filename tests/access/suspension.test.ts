import { beforeAll, describe, expect, test } from "vitest";
import { listAccounts } from "~/accounts/list-accounts.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { viewAccount } from "~/accounts/view-account.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { requestReset } from "~/identity/request-reset.server";
import { changeRole } from "~/staff/change-role.server";
import { inviteStaff } from "~/staff/invite-staff.server";
import { removeRole } from "~/staff/remove-role.server";
import { withdrawStaffInvitation } from "~/staff/withdraw-invitation.server";
import { openBank } from "../support/banks";
import { outcomeOf, outcomesOf, rolesOf, stageOf } from "../support/people";
import { setColumns } from "../support/sql";
import { NEW_PASSWORD, useWorld } from "../support/world";

const world = useWorld();

describe.for([
  { level: "branch", table: "branches", lifter: /owner/, elsewhere: "done" },
  { level: "bank", table: "banks", lifter: /operator/, elsewhere: "suspended" },
])("a suspended $level", ({ level, table, lifter, elsewhere }) => {
  let bank, holder, accountId, teller, manager, invitee;
  const invite = ({ email }) =>
    bank.owner.do(inviteStaff, {
      name: "Invitee",
      email,
      role: "staff",
      branchId: bank.mainBranch,
    });
  const moveTo = (status, person) => person.do(changeStatus, { accountId, status, reason: "Test" });

  beforeAll(async () => {
    bank = await openBank(world);
    ({ holder, accountId } = await bank.customer());
    teller = await bank.hire("staff");
    manager = await bank.hire("manager");
    invitee = world.person();
    await invite(invitee);
    const id = level === "bank" ? bank.id : bank.mainBranch;
    await setColumns(world, table, id, { suspendedAt: world.now });
  });

  test("can still be viewed", async () => {
    for (const person of [holder, teller]) {
      expect((await person.do(listAccounts)).accounts.rows).toMatchObject([{ id: accountId }]);
      expect(await outcomeOf(person.do(viewAccount, { accountId }))).toBe("done");
    }
  });

  test("takes no changes, even from the owner", async () => {
    const [{ id: roleId }] = await rolesOf(bank, teller);

    const outcomes = await outcomesOf([
      bank.open(),
      moveTo("dormant", bank.owner),
      moveTo("closed", bank.owner),
      invite(world.person()),
      bank.owner.do(changeRole, { roleId, role: "manager" }),
    ]);

    expect(outcomes).toEqual(Array(5).fill("suspended"));
  });

  test("says who can lift the suspension", async () => {
    await expect(bank.open()).rejects.toMatchObject({
      status: 403,
      message: expect.stringMatching(lifter),
    });
  });

  test("reaches all that lies beneath it, and no further", async () => {
    const outcomes = await outcomesOf([
      bank.open({ branchId: bank.otherBranch }),
      bank.owner.do(createBranch, { name: "New", code: "NEW", address: "6 Street" }),
    ]);

    expect(outcomes).toEqual([elsewhere, elsewhere]);
  });

  test("lets an account be frozen, and not thawed", async () => {
    expect(await outcomeOf(moveTo("frozen", teller))).toBe("done");
    expect(await outcomeOf(moveTo("active", bank.owner))).toBe("suspended");
  });

  test("lets access be revoked", async () => {
    const [{ id: roleId }] = await rolesOf(bank, manager);
    const [{ id: invitationId }] = await rolesOf(bank, invitee);

    await bank.owner.do(changeRole, { roleId, role: "staff" });
    await bank.owner.do(removeRole, { roleId });
    await bank.owner.do(withdrawStaffInvitation, { invitationId });

    expect([...(await rolesOf(bank, manager)), ...(await rolesOf(bank, invitee))]).toEqual([]);
  });

  test("lets people reset their passwords and sign in", async () => {
    await teller.do(requestReset, { email: teller.email });

    await (await teller.followLink(NEW_PASSWORD)).signIn({ password: NEW_PASSWORD });

    expect(await stageOf(teller)).toBe("signed-in");
  });
});
