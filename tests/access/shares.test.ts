import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { FairShares } from "~/access/caller/shares.server";
import { listAccounts } from "~/accounts/list-accounts.server";
import { viewPublicPage } from "~/identity/view-public-page.server";
import { openBank } from "../support/banks";
import { newKey } from "../support/keys";
import { balancesOf, payIn } from "../support/money";
import { outcomeOf } from "../support/people";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let busy, quiet, tellers;
beforeAll(async () => {
  [busy, quiet] = [await openBank(world), await openBank(world)];
  tellers = [busy.owner, await busy.hire("staff"), await busy.hire("staff")];
});

/** An account that is locked, so that each call on it keeps its connection. `release` lets them go. */
async function stuckAccount(patienceMs) {
  const accountId = await busy.open();
  world.runtime.shares = new FairShares({ patienceMs });
  const holder = await world.db.startTransaction().execute();
  await query({ db: holder }, `select from accounts where id = '${accountId}' for update`);
  const release = async () => holder.isRolledBack || holder.rollback().execute();
  onTestFinished(async () => {
    await release();
    world.runtime.shares = undefined;
  });
  return { accountId, release };
}

const connectionsHeld = async () =>
  (
    await query(
      world,
      "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'",
    )
  ).length;

const untilHeld = (count) =>
  vi.waitUntil(async () => (await connectionsHeld()) === count, { timeout: 30_000 });

test("one login holds four connections and one bank eight, and the excess is served in its turn", async () => {
  const { accountId, release } = await stuckAccount(120_000);
  const flood = (person) => Array.from({ length: 15 }, () => payIn(person, accountId, "1"));

  const calls = flood(tellers[0]);
  await untilHeld(4);
  expect(await outcomeOf(tellers[1].do(listAccounts))).toBe("done");
  expect(await connectionsHeld()).toBe(4);

  calls.push(...flood(tellers[1]), ...flood(tellers[2]));
  await untilHeld(8);
  expect(await outcomeOf(quiet.owner.do(listAccounts))).toBe("done");
  expect(await outcomeOf(world.person().do(viewPublicPage))).toBe("done");
  expect(await connectionsHeld()).toBe(8);

  await release();
  await Promise.all(calls);
  expect(await balancesOf(world, accountId)).toEqual([145_00n]);
});

test("what has waited too long gets 429 with Retry-After, and is not carried out", async () => {
  const key = await newKey(busy.owner);
  const { accountId, release } = await stuckAccount(1);
  const calls = [];
  for (let count = 1; count <= 6; count++) {
    calls.push(key.deposit(accountId));
    await untilHeld(count);
  }

  const { status, headers } = await key.deposit(accountId);

  expect([status, headers.get("Retry-After")]).toEqual([429, "2"]);
  await release();
  await Promise.all(calls);
  expect(await balancesOf(world, accountId)).toEqual([106_00n]);
});

test("past 200 that wait, the refusal comes at once, and a failure gives its place back", async () => {
  const shares = new FairShares({ patienceMs: 120_000 });
  const within = (work) =>
    shares.within([{ name: "one", most: 1 }], { networkAddress: "192.0.2.1" }, work);
  let fail;
  const first = within(
    () =>
      new Promise((_, reject) => {
        fail = reject;
      }),
  ).catch(() => "failed");
  const waiting = Array.from({ length: 200 }, (_, turn) => within(async () => turn));

  expect(await outcomeOf(within(async () => {}))).toBe("too-often");

  fail(new Error("It failed"));
  expect(await first).toBe("failed");
  expect(await Promise.all(waiting)).toEqual([...waiting.keys()]);
});
