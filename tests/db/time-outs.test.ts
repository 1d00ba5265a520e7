import { sql } from "kysely";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { forRequests } from "~/host/open-runtime";
import { createPool, isDatabaseAway, isTimedOut } from "~db/connection";
import { openBank } from "../support/banks";
import { newKey } from "../support/keys";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const LONG = { statementMs: 60_000, lockMs: 60_000, idleMs: 60_000 };

const world = useWorld();
let pool;
beforeAll(() => {
  pool = createPool(world.database.url, () => {});
});
afterAll(() => pool.end());

const hasty = (timeOuts) => forRequests(world.runtime, pool, { ...LONG, ...timeOuts });
const settingsOn = async (db) =>
  (
    await query(
      { db },
      `select array[current_setting('statement_timeout'), current_setting('lock_timeout'),
        current_setting('idle_in_transaction_session_timeout')] as values`,
    )
  )[0].values;

test("a request's transaction has time-outs, a job's has time, and none stays on the connection", async () => {
  const { db } = forRequests(world.runtime, pool);

  expect(await db.transaction().execute(settingsOn)).toEqual(["20s", "10s", "30s"]);
  expect(await world.db.transaction().execute(settingsOn)).toEqual(["0", "0", "30min"]);
  expect((await pool.query("show statement_timeout")).rows).toEqual([{ statement_timeout: "0" }]);
});

test("a statement that runs too long is ended, in a transaction or alone", async () => {
  const { db } = hasty({ statementMs: 100 });
  const endless = (on) => sql`select pg_sleep(60)`.execute(on);

  expect(await endless(db).catch(isTimedOut)).toBe(true);
  expect(await db.transaction().execute(endless).catch(isTimedOut)).toBe(true);
});

test("an idle transaction is ended, which frees its locks", async () => {
  const idle = await hasty({ idleMs: 100 }).db.startTransaction().execute();
  await query({ db: idle }, "select pg_advisory_xact_lock(7)");

  const isFree = async () =>
    (await query(world, "select pg_try_advisory_xact_lock(7) as got"))[0].got;
  await vi.waitUntil(isFree, { timeout: 30_000 });

  expect(await query({ db: idle }, "select 1").catch(isDatabaseAway)).toBe(true);
  await idle.rollback().execute().catch(isDatabaseAway);
});

test("a call that waits too long for a lock gets 503, and can be sent again", async () => {
  const bank = await openBank(world);
  const [key, accountId] = [await newKey(bank.owner), await bank.open()];
  key.world = { now: world.now, runtime: hasty({ lockMs: 100 }), faultLog: world.log };
  const deposit = () => key.deposit(accountId, "1.00", { idempotencyKey: "the-same" });

  const refused = await world.db.transaction().execute(async (db) => {
    await query({ db }, `select from accounts where id = '${accountId}' for update`);
    return deposit();
  });

  expect(refused.verdict).toBe("503 database-busy");
  expect((await deposit()).status).toBe(201);
});
