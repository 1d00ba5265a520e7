import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { openAccount } from "~/accounts/opening/open-account.server";
import { changeStatus } from "~/accounts/status/change-status.server";
import { viewAccount } from "~/accounts/view-account.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { answerInvitation } from "~/identity/answer-invitation.server";
import { signIn } from "~/identity/sign-in.server";
import { accountRow, openBank } from "../support/banks";
import { outcomeOf } from "../support/people";
import { rowsOf } from "../support/sql";
import { PASSWORD, useWorld } from "../support/world";

const world = useWorld();
let bank, teller, tellerId;
beforeAll(async () => {
  bank = await openBank(world);
  teller = await bank.hire("staff");
  [{ id: tellerId }] = await rowsOf(world, "logins", { email: teller.email });
});

/** The audit records that one call leaves, whatever it is answered. */
async function recordsOf(person, operation, input) {
  const requestId = randomUUID();
  await outcomeOf(person.do(operation, input, { requestId }));
  return rowsOf(world, "auditRecords", { requestId });
}

test("a change records who did what to which record, when and from where", async () => {
  const accountId = await bank.open();

  const records = await recordsOf(teller, changeStatus, {
    accountId,
    status: "frozen",
    reason: "Court order",
  });

  expect(records).toMatchObject([
    {
      bankId: bank.id,
      operation: "account.change-status",
      outcome: "done",
      actorId: tellerId,
      recordKind: "account",
      recordId: accountId,
      at: world.now,
      networkAddress: teller.networkAddress,
      details: { before: "active", after: "frozen", reason: "Court order" },
    },
  ]);
});

test("the record of an opening names the new account and its amount", async () => {
  const [record] = await recordsOf(teller, openAccount, bank.opening({ amount: "12.5" }));

  expect(record).toMatchObject({ recordKind: "account", details: { amount: "12.50" } });
  expect((await accountRow(world, record.recordId)).balanceMinor).toBe(1250n);
});

test("a read, and a form with a mistake in it, leave no record", async () => {
  expect(await recordsOf(teller, viewAccount, { accountId: await bank.open() })).toEqual([]);
  expect(await recordsOf(teller, openAccount, bank.opening({ amount: "€5" }))).toEqual([]);
});

test("a denial is recorded although its transaction is rolled back", async () => {
  const records = await recordsOf(teller, createBranch, {
    name: "Mine",
    code: "M",
    address: "Here",
  });

  expect(records).toMatchObject([
    { bankId: bank.id, actorId: tellerId, outcome: "denied", details: { code: "not-permitted" } },
  ]);
});

test("a denial by a suspension is recorded against the account", async () => {
  const accountId = await bank.open();
  await teller.do(changeStatus, { accountId, status: "frozen", reason: "Court order" });

  const records = await recordsOf(teller, changeStatus, {
    accountId,
    status: "active",
    reason: "Asked to",
  });

  expect(records).toMatchObject([
    { recordId: accountId, outcome: "denied", details: { code: "suspended" } },
  ]);
});

test("reaching for another bank's record is noted in the caller's own bank", async () => {
  const other = await openBank(world);

  const records = await recordsOf(other.owner, viewAccount, { accountId: await bank.open() });

  expect(records).toMatchObject([{ bankId: other.id, outcome: "denied", recordId: null }]);
});

test("a wrong password for a member of staff is in their bank's trail", async () => {
  const records = await recordsOf(world.person(), signIn, {
    email: teller.email,
    password: "wrong",
  });

  expect(records).toMatchObject([{ bankId: bank.id, actorId: tellerId, outcome: "denied" }]);
});

test("a customer's sign-ins are in no bank's trail, even at a browser that staff use", async () => {
  const { holder } = await bank.customer();
  const counter = await world.person(teller.email).signIn();

  const records = [
    ...(await recordsOf(counter, signIn, { email: holder.email, password: "wrong" })),
    ...(await recordsOf(counter, signIn, { email: holder.email, password: PASSWORD })),
  ];

  expect(records).toMatchObject([
    { bankId: null, outcome: "denied" },
    { bankId: null, outcome: "done" },
  ]);
});

test("an employer does not learn that its staff declined another bank's invitation", async () => {
  await (await openBank(world)).open({ email: teller.email });
  const [{ id: invitationId }] = await rowsOf(world, "invitations", { email: teller.email });

  const records = await recordsOf(teller, answerInvitation, { invitationId, answer: "decline" });

  expect(records).toMatchObject([{ bankId: null, actorId: tellerId, outcome: "done" }]);
});
