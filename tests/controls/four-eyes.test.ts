import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { listApprovals, viewApproval } from "~/controls/approvals/approvals.server";
import { decideApproval, withdrawApproval } from "~/controls/approvals/decide-approval.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { deposit } from "~/counter/deposit.server";
import { editProfile } from "~/identity/settings/profile.server";
import { suspendStaff } from "~/staff/administer-staff.server";
import { openBank } from "../support/banks";
import { about, requested } from "../support/controls";
import { balancesOf, moveTo, payIn, payOut, refusalOf, send, UNCONFIRMED } from "../support/money";
import { newLogin, outcomeOf } from "../support/people";
import { whileLocked } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, owner, manager, teller;
beforeAll(async () => {
  bank = await openBank(world);
  [owner, manager, teller] = [bank.owner, await bank.hire("manager"), await bank.hire("staff")];
  await owner.do(setFourEyes, { amount: "100" });
});

const approve = (person, request) => person.do(decideApproval, { ...request, decision: "approve" });

/** An account of $200, and a request to pay $150 out of it. */
async function largeWithdrawal(requester = teller) {
  const accountId = await bank.open();
  await payIn(teller, accountId, "100");
  return { accountId, request: await requested(payOut(requester, accountId, "150")) };
}

test("turning it on needs two approvers", async () => {
  const sole = await newLogin(world);

  expect(await outcomeOf(sole.do(setFourEyes, { amount: "100" }))).toBe("too-few-approvers");
});

test("the set amount goes through, and a cent more waits, with a warning beforehand", async () => {
  const accountId = await bank.open({ amount: "0" });
  const warningsFor = async (amount) =>
    (await teller.refused(deposit, { accountId, amount }, UNCONFIRMED)).review.warnings ?? [];

  await payIn(teller, accountId, "100");
  await requested(payIn(teller, accountId, "100.01"));

  expect(await balancesOf(world, accountId)).toEqual([10_000n]);
  expect(await warningsFor("100")).toEqual([]);
  expect(await warningsFor("100.01")).toEqual([expect.stringContaining("second person")]);
});

test("a holder's own transfer never waits", async () => {
  const { holder, accountId } = await bank.customer();
  await payIn(teller, accountId, "100");

  expect(await outcomeOf(send(holder, accountId, await bank.open(), "150"))).toBe("done");
});

test("the inbox shows a request to its own branch, for as long as it waits", async () => {
  const { request } = await largeWithdrawal();
  const shownTo = async (person) =>
    (await person.do(listApprovals)).approvals.rows.some(({ id }) => id === request.approvalId);

  expect(await shownTo(manager)).toBe(true);
  expect(await shownTo(await bank.hire("manager", bank.otherBranch))).toBe(false);
  await approve(manager, request);
  expect(await shownTo(manager)).toBe(false);
});

test("the requester cannot approve, not even an owner", async () => {
  const { request } = await largeWithdrawal(owner);

  expect(await outcomeOf(approve(owner, request))).toBe("own-request");
  expect(await outcomeOf(approve(manager, request))).toBe("done");
  expect(await owner.mail(/request has been approved/)).toHaveLength(1);
});

test("a declined or withdrawn request can no longer be approved", async () => {
  const [declined, withdrawn] = [await largeWithdrawal(), await largeWithdrawal()];

  await manager.do(decideApproval, { ...declined.request, decision: "decline", note: "No ID" });
  await teller.do(withdrawApproval, withdrawn.request);

  for (const { request, accountId } of [declined, withdrawn]) {
    expect(await outcomeOf(approve(owner, request))).toBe("already-decided");
    expect(await balancesOf(world, accountId)).toEqual([20_000n]);
  }
});

test("a form that is sent twice makes one request", async () => {
  const form = { accountId: await bank.open(), amount: "500" };
  const call = { idempotencyKey: randomUUID() };

  const first = await requested(teller.do(deposit, form, call));

  expect(await requested(teller.do(deposit, form, call))).toEqual(first);
});

test("an amount means what its requester typed, whatever the approver's locale", async () => {
  const [accountId, german] = [await bank.open({ amount: "0" }), await bank.hire("staff")];
  await german.do(editProfile, { name: "Test staff", locale: "de-DE" });

  await approve(manager, await requested(payIn(german, accountId, "1.234")));

  expect(await balancesOf(world, accountId)).toEqual([123_400n]);
});

describe("approval checks afresh, and leaves the request waiting, after", () => {
  test.for([
    ["the money has gone", ({ accountId }) => payOut(teller, accountId, "60"), "not enough money"],
    ["a freeze", ({ accountId }) => moveTo(teller, accountId, "frozen"), "frozen"],
    [
      "the requester's suspension",
      async ({ requester }) => owner.do(suspendStaff, await about(requester)),
      "no longer active",
    ],
  ])("%s", async ([, change, reason]) => {
    const requester = await bank.hire("staff");
    const { accountId, request } = await largeWithdrawal(requester);
    await change({ accountId, requester });

    const problem = await refusalOf(world, () => approve(manager, request));

    expect(problem.message).toContain(reason);
    expect((await manager.do(viewApproval, request)).status).toBe("waiting");
  });
});

describe("at the same moment", () => {
  const race = (accountId, ...calls) =>
    whileLocked(
      world,
      "accounts",
      [accountId],
      calls.map((call) => () => outcomeOf(call())),
    );

  test("two approvals of one request run it once", async () => {
    const accountId = await bank.open({ amount: "0" });
    const request = await requested(payIn(teller, accountId, "500"));

    const outcomes = await race(
      accountId,
      () => approve(manager, request),
      () => approve(owner, request),
    );

    expect(outcomes).toEqual(["done", "already-decided"]);
    expect(await balancesOf(world, accountId)).toEqual([50_000n]);
  });

  test("two requests cannot both have the same money", async () => {
    const { accountId, request } = await largeWithdrawal();
    const second = await requested(payOut(teller, accountId, "150"));

    const outcomes = await race(
      accountId,
      () => approve(manager, request),
      () => approve(owner, second),
    );

    expect(outcomes).toEqual(["done", "cannot-be-carried-out"]);
    expect(await balancesOf(world, accountId)).toEqual([5_000n]);
  });

  test("a freeze that comes first stops the approval", async () => {
    const { accountId, request } = await largeWithdrawal();

    const outcomes = await race(
      accountId,
      () => moveTo(teller, accountId, "frozen"),
      () => approve(manager, request),
    );

    expect(outcomes).toEqual(["done", "cannot-be-carried-out"]);
  });
});
