import { randomUUID } from "node:crypto";
import pg from "pg";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { perform } from "~/access/pipeline.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { createBranch } from "~/banks/branches/create-branch.server";
import { deposit } from "~/counter/deposit.server";
import { viewFrame } from "~/web/frame/view-frame.server";
import { openBank } from "../support/banks";
import { grant } from "../support/controls";
import { newKey } from "../support/keys";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, teller, accountId;
beforeAll(async () => {
  bank = await openBank(world);
  teller = await bank.hire("staff");
  accountId = await bank.open();
  for (let code = 1; code <= 10; code++) {
    const { branchId } = await bank.owner.do(createBranch, {
      name: `B${code}`,
      code: `B${code}`,
      address: "1 Quay",
    });
    await grant(bank.owner, teller, "account.view", { branchId });
  }
});

/** Stands in for the operation's own work, and answers with the round trips that came before it. */
function counting(operation) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => spy.mockRestore());
  // A connection that has just been opened is asked once whether a pooler stands behind it.
  const count = () => spy.mock.calls.filter(([query]) => typeof query !== "string").length;
  return { ...operation, idempotent: false, run: async () => ({ roundTrips: count() }) };
}

test("a write is authorized in three round trips, with eleven permits and a session to keep alive", async () => {
  world.pass({ minutes: 2 });

  expect(await teller.do(counting(deposit), { accountId, amount: "1" })).toEqual({ roundTrips: 3 });
});

test("a signed request is authorized in three, its nonce and the key's last use included", async () => {
  const { keyId } = await newKey(bank.owner);
  const key = {
    kind: "site",
    keyId,
    shows: () => true,
    once: { createdAt: world.now, nonce: randomUUID() },
  };
  const call = {
    input: { accountId, amount: "1" },
    requestId: randomUUID(),
    networkAddress: "::1",
    key,
  };

  expect(await perform(counting(deposit), call, world.runtime)).toEqual({ roundTrips: 3 });
});

test("a list and the frame around it are authorized in one", async () => {
  await teller.do(viewFrame);
  const call = { requestId: randomUUID() };
  const list = counting(listAccounts);

  const [, counted] = await Promise.all([
    teller.do(viewFrame, {}, call),
    teller.do(list, {}, call),
  ]);

  expect(counted).toEqual({ roundTrips: 1 });
});
