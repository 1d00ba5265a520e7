import { expect, onTestFinished, test, vi } from "vitest";
import { connect } from "~db/connection";
import { setUpBank } from "../support/served-bank";
import { issueKey } from "../support/served-keys";
import { dayOf, daysAhead, expectEachPaymentOnce, setUpOrders } from "../support/served-orders";
import { query, whileLocked } from "../support/sql";
import { scratchPortal } from "../support/use-portal";

// A start has other, passing waits for a lock.
const HELD_UP = `pg_stat_activity where datname = current_database()
  and wait_event_type = 'Lock' and query like '%settle_orders%'`;

test("standing orders pay once through a SIGKILL in the middle of a set", async () => {
  const portal = await scratchPortal();
  const bank = await setUpBank(await portal.start());
  const ids = await setUpOrders(portal, bank, await issueKey(bank.owner, "site", ["staff"]));
  const db = connect(portal.database.url, () => {});
  onTestFinished(() => db.destroy());
  const count = async (rows) => (await query({ db }, `select from ${rows}`)).length;
  await portal.stop();
  portal.setClock(dayOf(daysAhead(11)));

  // The set that holds this order stops where it has posted, and has yet to note that it has paid.
  await whileLocked({ db }, "standingOrders", [ids[100]], [() => portal.start()], async (ready) => {
    await Promise.all(ready);
    await vi.waitUntil(() => count(HELD_UP), { timeout: 60_000 });
    await portal.stop("SIGKILL");
  });
  const paid = await count("entries where remarks like 'Order %'");
  expect(paid).toBeGreaterThan(0);
  expect(paid).toBeLessThan(ids.length);

  await portal.start();
  await vi.waitUntil(async () => (await count("standing_orders where status = 'running'")) === 0, {
    timeout: 90_000,
  });

  await expectEachPaymentOnce({ db });
  expect(await portal.run(["check"])).toEqual({
    code: 0,
    output: expect.stringMatching(/^The books balance/),
  });
});
