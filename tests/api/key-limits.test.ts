import { beforeAll, describe, expect, test } from "vitest";
import { createKey } from "~/api/keys/create-key.server";
import { revokeKey, rotateKey } from "~/api/keys/manage-keys.server";
import { suspendBranch } from "~/banks/branches/suspend-branch.server";
import { decideApproval } from "~/controls/approvals/decide-approval.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { suspendBank } from "~/operator/operate-banks.server";
import { addOwner, suspendStaff } from "~/staff/administer-staff.server";
import { revokePermit } from "~/staff/permits/grant-permit.server";
import { accountRow, openBank } from "../support/banks";
import { about, newOperator, permitOf } from "../support/controls";
import { newKey } from "../support/keys";
import { balancesOf, moveTo } from "../support/money";
import { outcomeOf } from "../support/people";
import { rowsOf, setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, here, elsewhere;
beforeAll(async () => {
  bank = await openBank(world);
  [here, elsewhere] = [await bank.open(), await bank.open({ branchId: bank.otherBranch })];
});

const withdraw = (key, accountId, amount = "1.00") =>
  key.post(`/accounts/${accountId}/withdrawals`, { amount });
const setStatus = (key, accountId, status) =>
  key.post(`/accounts/${accountId}/status`, { status, reason: "Test" });

test("a key with an allow-list answers to those networks alone", async () => {
  const key = await newKey(bank.owner, { networks: "203.0.113.0/24\n2001:db8::/32" });
  const from = async (address) =>
    (await key.send(key.prepare("GET", "/accounts"), address)).verdict;

  expect(await from("203.0.113.255")).toBe("200");
  expect(await from("2001:db8::7")).toBe("200");
  expect(await from("203.0.114.0")).toBe("403 wrong-network");
  expect(await from("unknown")).toBe("403 wrong-network");
});

test("a key for one branch finds no account or customer of another", async () => {
  const key = await newKey(bank.owner, { branchId: bank.otherBranch });
  const idsAt = async (path) => (await key.get(path)).body.data.map(({ id }) => id);

  expect(await idsAt("/accounts")).toEqual([elsewhere]);
  expect(await idsAt("/customers")).toEqual([(await accountRow(world, elsewhere)).customerId]);
  expect((await key.deposit(here)).verdict).toBe("404 not-found");
});

test("the trail names both the key and its creator", async () => {
  const key = await newKey(bank.owner);
  await key.deposit(here);

  expect(await rowsOf(world, "auditRecords", { keyId: key.keyId })).toMatchObject([
    { operation: "account.deposit", actorId: (await about(bank.owner)).staffId },
  ]);
});

describe("a key and its creator", () => {
  async function secondOwner() {
    const person = await bank.hire("staff");
    await bank.owner.do(addOwner, await about(person));
    return person;
  }

  test.for([
    ["site", "owner"],
    ["site", "key.manage"],
    ["site", "holder"],
    ["site", "approval.decide"],
    ["service", "staff"],
  ])("a %s key cannot be given %s", async ([kind, permissions]) => {
    const problem = await bank.owner.refused(createKey, { name: "Wide", kind, permissions });

    expect(problem.code).toBe("not-for-key");
  });

  test("it shrinks to what its creator still holds", async () => {
    const creator = await secondOwner();
    const key = await newKey(creator, { permissions: ["manager", "branch.list"] });
    const verdicts = async () =>
      [await key.deposit(here), await key.deposit(elsewhere), await key.get("/branches")].map(
        ({ status }) => status,
      );
    expect(await verdicts()).toEqual([201, 201, 200]);

    await bank.owner.do(revokePermit, await permitOf(creator, "owner"));

    expect(await verdicts()).toEqual([201, 404, 403]);
  });

  test("another owner cannot take its secret, and stops it by suspending its creator", async () => {
    const creator = await secondOwner();
    const key = await newKey(creator);

    expect((await bank.owner.refused(rotateKey, { keyId: key.keyId })).code).toBe("not-own-key");
    await bank.owner.do(suspendStaff, await about(creator));
    expect((await key.get("/accounts")).verdict).toBe("401 bad-key");
  });
});

describe("suspension", () => {
  test("a frozen account takes money in, lets none out, and no key thaws it", async () => {
    const key = await newKey(bank.owner, { permissions: "manager" });
    const accountId = await bank.open();

    expect((await setStatus(key, accountId, "frozen")).verdict).toBe("200");
    expect((await key.deposit(accountId)).verdict).toBe("201");
    expect((await withdraw(key, accountId)).verdict).toBe("403 suspended");
    expect((await setStatus(key, accountId, "active")).verdict).toBe("403 suspended");
  });

  test("waking a dormant account needs the Manager role, as it does of a person", async () => {
    const accountId = await bank.open();
    await moveTo(bank.owner, accountId, "dormant");
    const wakeAs = async (permissions) =>
      (await setStatus(await newKey(bank.owner, { permissions }), accountId, "active")).verdict;

    expect([await wakeAs("staff"), await wakeAs("manager")]).toEqual(["403 suspended", "200"]);
  });

  test.for([
    [
      "branch",
      ({ owner, mainBranch }) => owner.do(suspendBranch, { branchId: mainBranch, reason: "Flood" }),
    ],
    [
      "bank",
      async ({ id }) =>
        (await newOperator(world)).do(suspendBank, { bankId: id, reason: "Unpaid" }),
    ],
  ])("a suspended %s is view-only, and a key can still be revoked", async ([, suspend]) => {
    const own = await openBank(world);
    const [key, accountId] = [await newKey(own.owner), await own.open()];

    await suspend(own);

    expect((await key.get(`/accounts/${accountId}`)).verdict).toBe("200");
    expect((await key.deposit(accountId)).verdict).toBe("403 suspended");
    expect(await outcomeOf(own.owner.do(revokeKey, { keyId: key.keyId }))).toBe("done");
  });
});

describe("four eyes", () => {
  let dinars, manager;
  beforeAll(async () => {
    // Here a person's "1.500" would be fifteen hundred. A key's is one and a half.
    dinars = await openBank(world, { currency: "KWD" });
    manager = await dinars.hire("manager");
    await dinars.owner.do(setFourEyes, { amount: "100" });
    await setColumns(world, "banks", dinars.id, { locale: "de-DE" });
  });

  const approve = (person, { body }) =>
    outcomeOf(person.do(decideApproval, { ...body, decision: "approve" }));

  test("a large posting waits for somebody other than the key's creator", async () => {
    const [key, accountId] = [await newKey(dinars.owner), await dinars.open({ amount: "0" })];

    const held = await key.deposit(accountId, "100.500", { idempotencyKey: "large" });
    const repeat = await key.deposit(accountId, "100.500", { idempotencyKey: "large" });
    expect([held.status, repeat.body]).toEqual([202, held.body]);
    expect(await approve(dinars.owner, held)).toBe("own-request");
    expect(await balancesOf(world, accountId)).toEqual([0n]);

    expect(await approve(manager, held)).toBe("done");
    expect(await balancesOf(world, accountId)).toEqual([100_500n]);
    expect((await key.get(`/approvals/${held.body.approvalId}`)).body).toMatchObject({
      status: "approved",
      result: { accountId },
    });
  });

  test.for([
    ["been revoked", ({ keyId }) => dinars.owner.do(revokeKey, { keyId })],
    ["expired", ({ keyId }) => setColumns(world, "apiKeys", keyId, { expiresAt: world.now })],
  ])("a request is not carried out once its key has %s", async ([, end]) => {
    const key = await newKey(dinars.owner);
    const held = await key.deposit(await dinars.open(), "500");

    await end(key);

    expect(await approve(manager, held)).toBe("cannot-be-carried-out");
  });

  test("a request is carried out with the key's permits, and not its creator's", async () => {
    const key = await newKey(dinars.owner);
    const opening = dinars.opening({ accountTypeId: dinars.loan, amount: "500" });
    const opened = await key.post("/accounts", opening);
    await approve(manager, opened);
    const { accountId } = (await key.get(`/approvals/${opened.body.approvalId}`)).body.result;
    const held = await setStatus(key, accountId, "closed");

    await moveTo(manager, accountId, "frozen");

    expect([held.status, await approve(manager, held)]).toEqual([202, "cannot-be-carried-out"]);
  });
});
