import { randomUUID } from "node:crypto";
import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { viewApplicationForm } from "~/accounts/applications/apply.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewAccount } from "~/accounts/view-account.server";
import { viewAsCustomer } from "~/customers/view-as-customer.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { listInvitations } from "~/identity/list-invitations.server";
import { listSessions } from "~/identity/settings/own-sessions.server";
import { editProfile } from "~/identity/settings/profile.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { stopViewing, viewAsStaff } from "~/staff/permits/view-as.server";
import { viewFrame } from "~/web/frame/view-frame.server";
import { accountRow, openBank } from "../support/banks";
import { about, hireUnder, loginOf } from "../support/controls";
import { payIn } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const IN_WINDOW = { inViewWindow: true };

const world = useWorld();
let bank, otherBank, manager, teller, holder, customer, accounts;
beforeAll(async () => {
  [bank, otherBank] = [await openBank(world), await openBank(world)];
  manager = await bank.hire("manager");
  teller = await hireUnder(bank, manager);
  const first = await bank.customer();
  holder = first.holder;
  const { customerId } = await accountRow(world, first.accountId);
  customer = { customerId, reason: "Support call" };
  accounts = {
    here: first.accountId,
    otherBranch: await bank.open({ customerId, branchId: bank.otherBranch }),
    otherBank: await otherBank.open({ email: holder.email }),
    neighbours: await bank.open(),
  };
  const [{ id: invitationId }] = (await holder.do(listInvitations)).invitations;
  await holder.do(answerInvitation, { invitationId });
});
afterEach(async () => {
  for (const viewer of [manager, bank.owner])
    for (const call of [{}, IN_WINDOW]) await outcomeOf(viewer.do(stopViewing, {}, call));
});

const listedTo = async (person, call) =>
  (await person.do(listAccounts, {}, call)).accounts.rows.map(({ id }) => id).sort();

describe.for([
  ["here", {}],
  ["window", IN_WINDOW],
])("a view opened %s", ([where, call]) => {
  const start = async () => manager.do(viewAsStaff, await about(teller, { where }));

  test("has the other person's permits, and a banner that names both", async () => {
    await start();

    expect(await outcomeOf(manager.do(viewDashboard, {}, call))).toBe("not-permitted");
    expect((await manager.do(viewFrame, {}, call)).viewer).toMatchObject({
      name: "Test staff",
      viewedBy: { name: "Test manager" },
    });
  });

  test("changes nothing, and shows no settings", async () => {
    await start();

    for (const operation of [editProfile, listSessions, listInvitations, viewAsCustomer])
      expect(await outcomeOf(manager.do(operation, {}, call)), operation.name).toBe("viewing");
  });

  test("puts both people in the trail, for what is read and for what is denied", async () => {
    await start();
    const requestId = randomUUID();
    const both = { actorId: (await loginOf(manager)).id, viewedAs: (await loginOf(teller)).id };

    for (const operation of [listAccounts, viewDashboard])
      await outcomeOf(manager.do(operation, {}, { ...call, requestId }));

    expect(await rowsOf(world, "auditRecords", { requestId })).toMatchObject([
      { ...both, outcome: "done" },
      { ...both, outcome: "denied" },
    ]);
  });
});

test("a view in place moves no money until it is stopped", async () => {
  await manager.do(viewAsStaff, await about(teller));
  expect(await outcomeOf(payIn(manager, accounts.here, "1"))).toBe("viewing");

  await manager.do(stopViewing);

  expect(await outcomeOf(payIn(manager, accounts.here, "1"))).toBe("done");
});

test("a view in another window leaves the first one the viewer's own", async () => {
  await manager.do(viewAsStaff, await about(teller, { where: "window" }));

  expect(await outcomeOf(payIn(manager, accounts.here, "1"))).toBe("done");
});

test("a view needs a reason, which the person is told", async () => {
  const problem = await manager.refused(viewAsCustomer, { ...customer, reason: undefined });
  await manager.do(viewAsCustomer, customer);

  expect(Object.keys(problem.fields)).toEqual(["reason"]);
  expect((await holder.mail(/viewed as you/)).at(-1).text).toContain("Support call");
});

describe("viewing as a customer", () => {
  test("shows a manager only the accounts that both of them can see", async () => {
    await manager.do(viewAsCustomer, customer);

    expect(await listedTo(manager)).toEqual([accounts.here]);
    for (const accountId of [accounts.otherBranch, accounts.otherBank, accounts.neighbours])
      expect(await outcomeOf(manager.do(viewAccount, { accountId }))).toBe("not-found");
  });

  test("shows an owner every branch, and no other bank", async () => {
    await bank.owner.do(viewAsCustomer, customer);

    expect(await listedTo(bank.owner)).toEqual([accounts.here, accounts.otherBranch].sort());
  });

  test("cannot learn from an application form whether another bank knows them", async () => {
    await bank.owner.do(viewAsCustomer, customer);
    const formAt = ({ id }) => outcomeOf(bank.owner.do(viewApplicationForm, { bankId: id }));

    expect([await formAt(bank), await formAt(otherBank)]).toEqual(["done", "not-found"]);
  });
});

test("a view ends after 30 minutes, and its window does not become the viewer's own", async () => {
  const viewer = await world.person(manager.email).signIn();
  await viewer.do(viewAsCustomer, { ...customer, where: "window" });

  world.pass({ minutes: 30, seconds: -1 });
  expect(await listedTo(viewer, IN_WINDOW)).toEqual([accounts.here]);
  world.pass({ seconds: 1 });
  expect(await outcomeOf(listedTo(viewer, IN_WINDOW))).toBe("view-ended");
});
