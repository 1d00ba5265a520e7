import { beforeAll, describe, expect, test } from "vitest";
import { viewAuditTrail } from "~/controls/audit/audit-trail.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import {
  reactivateStaff,
  removeStaff,
  resetStaffFactor,
  restrictPassword,
  sendResetLink,
  suspendStaff,
} from "~/staff/administer-staff.server";
import { changeRole } from "~/staff/change-role.server";
import { defineRole } from "~/staff/permits/define-role.server";
import { revokePermit } from "~/staff/permits/grant-permit.server";
import { viewAsStaff } from "~/staff/permits/view-as.server";
import { accountRow, openBank } from "../support/banks";
import { about, grant, hireUnder, move, newRole, permitOf } from "../support/controls";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager, teller, here;
beforeAll(async () => {
  bank = await openBank(world);
  owner = bank.owner;
  manager = await bank.hire("manager");
  teller = await hireUnder(bank, manager);
  here = { branchId: bank.mainBranch };
});

describe("a manager cannot grant", () => {
  const granting = (...what) => outcomeOf(grant(manager, ...what));

  test("to themselves", async () => {
    expect(await granting(manager, "report.view", here)).toBe("not-permitted");
  });

  test("what they do not hold, by itself or inside a role", async () => {
    const inner = await newRole(owner, "Inner", ["audit.view"]);
    const outer = await newRole(owner, "Outer", ["staff", inner.key]);

    expect(await granting(teller, "audit.view", here)).toBe("not-held");
    expect(await granting(teller, outer.key, here)).toBe("not-held");
  });

  test("what they hold, anywhere but where they hold it", async () => {
    const elsewhere = { branchId: bank.otherBranch };
    const { number: accountNumber } = await accountRow(world, await bank.open(elsewhere));

    expect(await granting(teller, "staff")).toBe("not-held");
    expect(await granting(teller, "staff", elsewhere)).toBe("not-held");
    expect(await granting(teller, "staff", { accountNumber })).toBe("no-such-account");
  });
});

test.for(["owner", "holder", "nominee", "operator", "platform.operate", "role.define"])(
  "not even an owner can grant %s, or put it into a role",
  async (permission) => {
    expect(await outcomeOf(grant(owner, teller, permission))).toBe("not-grantable");
    expect(await outcomeOf(newRole(owner, "Ladder", [permission]))).toBe("not-grantable");
  },
);

test("a manager can neither define a role nor move somebody under themselves", async () => {
  expect(await outcomeOf(newRole(manager, "Ladder", ["staff"]))).toBe("not-permitted");
  expect(await outcomeOf(move(manager, owner, manager))).toBe("not-permitted");
  expect(await outcomeOf(move(owner, owner, manager))).toBe("is-owner");
});

test("a delegated role is revoked when it grows beyond its delegator", async () => {
  const role = await newRole(owner, "Helper", ["report.view"]);
  const junior = await hireUnder(bank, manager);
  await grant(manager, junior, role.key, here);
  expect(await outcomeOf(junior.do(viewDashboard))).toBe("done");

  await owner.do(defineRole, { ...role, includes: ["report.view", "branch.edit"] });

  expect(await outcomeOf(junior.do(viewDashboard))).toBe("not-permitted");
});

test("what a demoted manager delegated is revoked all the way down", async () => {
  const head = await bank.hire("manager");
  const deputy = await bank.hire("staff", bank.otherBranch);
  await move(owner, deputy, head);
  await grant(head, deputy, "manager", here);
  const junior = await hireUnder(bank, deputy);
  await grant(deputy, junior, "report.view", here);

  await owner.do(changeRole, { roleId: (await permitOf(head, "manager")).permitId, role: "staff" });

  for (const person of [deputy, junior])
    expect(await outcomeOf(person.do(viewDashboard))).toBe("not-permitted");
});

describe("over somebody under them who holds more, a manager", () => {
  let auditor;
  beforeAll(async () => {
    auditor = await hireUnder(bank, manager);
    await grant(owner, auditor, "audit.view");
  });

  test.for([sendResetLink, resetStaffFactor, reactivateStaff, viewAsStaff])(
    "cannot use $name",
    async (operation) => {
      expect(await outcomeOf(manager.do(operation, await about(auditor)))).toBe("not-permitted");
    },
  );

  test("cannot revoke the difference first", async () => {
    const permit = await permitOf(auditor, "audit.view");

    expect(await outcomeOf(manager.do(revokePermit, permit))).toBe("not-held");
  });
});

test("a view does not grow when the person viewed as is given more", async () => {
  const junior = await hireUnder(bank, manager);
  await manager.do(viewAsStaff, await about(junior, { where: "window" }));

  await grant(owner, junior, "audit.view");

  const inView = manager.do(viewAuditTrail, {}, { inViewWindow: true });
  expect(await outcomeOf(inView)).toBe("not-permitted");
});

describe("a customer's login is beyond their bank", () => {
  let form;
  beforeAll(async () => {
    form = await about((await bank.customer()).holder, { how: "block" });
  });

  test.for([suspendStaff, restrictPassword, sendResetLink, resetStaffFactor, removeStaff])(
    "$name does not find it",
    async (operation) => {
      expect(await outcomeOf(owner.do(operation, form))).toBe("not-found");
    },
  );
});
