import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { EmbeddedPostgres } from "../support/embedded";
import { MixedLoad } from "../support/mixed-load";
import { Portal } from "../support/portal";
import { setUpBank } from "../support/served-bank";
import { PUBLIC_URL } from "../support/world";

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 1);

const portal = new Portal();
const postgres = new EmbeddedPostgres(portal);
const load = new MixedLoad();

beforeAll(async () => {
  await portal.prepare({ settings: { PUBLIC_URL } });
  await load.prepare(await setUpBank(await portal.start()));
});
afterAll(() => portal.discard());

/** How often the books hold a write. */
async function readBooks() {
  const rows = await postgres.query(
    `select remarks as key from entries
     union all select name from accounts join customers on customers.id = customer_id`,
  );
  const counts = new Map();
  for (const { key } of rows) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (write) => counts.get(write.key) ?? 0;
}

async function balances() {
  const rows = await postgres.query(
    `select case when name = 'Casey Sample' then number else name end as key, balance_minor::float
     from accounts join customers on customers.id = customer_id`,
  );
  return Object.fromEntries(rows.map((row) => [row.key, row.balance_minor]));
}

const unpaid = () => postgres.query("select progress from batches where status <> 'paid'");

/** Says whether it has caught the worker part of the way through. */
async function intoPayroll() {
  await load.startPayroll(1500);
  const reached = async () => {
    const [batch] = await unpaid();
    return !batch ? "the end" : batch.progress > 10 && "the middle";
  };
  return (await vi.waitUntil(reached, { timeout: 60_000, interval: 20 })) === "the middle";
}

async function killApp() {
  await portal.stop("SIGKILL");
  await portal.start();
}

test.for([
  ["the app", killApp, "no answer"],
  ["the postmaster", () => postgres.outlive(() => postgres.killPostmaster()), 503],
  ["all of PostgreSQL", () => postgres.outlive(() => postgres.killEveryProcess()), 503],
])(
  "SIGKILL of %s under load loses nothing that was acknowledged, and doubles nothing",
  { timeout: ROUNDS * 120_000 },
  async ([victim, kill, meanwhile]) => {
    const tally = { acknowledged: 0, unanswered: 0, unansweredButBooked: 0, amidPayroll: 0 };
    for (let round = 0; round < ROUNDS; round++) {
      const first = load.writes.length;
      let sentBeforeKill;
      await load.through(async () => {
        if (round % 4 === 0) tally.amidPayroll += Number(await intoPayroll());
        sentBeforeKill = load.writes.length - first;
        return kill();
      });
      const writes = load.writes.slice(first);
      const acknowledged = writes.filter(({ receipt }) => receipt);
      const unanswered = writes.filter(({ receipt }) => !receipt);

      expect(load.failures.splice(0).filter((status) => status !== meanwhile)).toEqual([]);
      const timesBooked = await readBooks();
      expect(acknowledged.filter((write) => timesBooked(write) !== 1)).toEqual([]);

      // A kill seldom falls between a commit and its answer, so the last answers are taken as lost.
      const repeated = writes.slice(0, sentBeforeKill).filter(({ receipt }) => receipt);
      for (const write of repeated.slice(-8)) expect(await load.send(write)).toBe(write.receipt);
      for (const write of unanswered) await load.send(write);
      expect(load.failures).toEqual([]);
      await vi.waitUntil(async () => (await unpaid()).length === 0, { timeout: 60_000 });
      expect(await balances()).toEqual(load.expectedBalances());

      tally.acknowledged += acknowledged.length;
      tally.unanswered += unanswered.length;
      tally.unansweredButBooked += unanswered.filter(timesBooked).length;
    }

    const timesBooked = await readBooks();
    expect([...load.writes, ...load.payrolls].filter((write) => timesBooked(write) !== 1)).toEqual(
      [],
    );
    expect(await portal.run(["check"])).toEqual({
      code: 0,
      output: expect.stringMatching(/^The books balance/),
    });
    if (process.env.CRASH_ROUNDS) console.log(`${ROUNDS} kills of ${victim}:`, tally);
  },
);
