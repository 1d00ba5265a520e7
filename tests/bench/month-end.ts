import { randomUUID } from "node:crypto";
import { deposit } from "~/counter/deposit.server";
import { closeFinishedDays } from "~/host/close-days";
import { createLog } from "~/host/log";
import { checkBooks } from "~/ledger/check-books.server";
import { withBenchBank } from "./bench-bank";
import { median, report } from "./report";

const MONTH_ENDS = ["2026-01-31", "2026-02-28", "2026-03-31"];
const TELLERS = 20;
const DEPOSITS = 1000;
const SAMPLE_MS = 1000;

export async function benchMonthEnd(size) {
  const [small, large] = [await measureMonthEnd(size / 10), await measureMonthEnd(size)];

  console.table(
    [small, large].map((run) => ({
      accounts: run.size,
      "month-end (s)": Number(run.seconds.toFixed(2)),
      "accounts a second": Math.round(run.size / run.seconds),
      "single deposits a second": Math.round(run.depositsASecond),
      "live heap (MiB)": Math.round(run.heapMiB),
    })),
  );

  const growth = large.seconds / small.seconds;
  const speedUp = large.size / large.seconds / large.depositsASecond;
  report("Time for ten times the accounts", `${growth.toFixed(1)} x`, "at most 12", growth <= 12);
  report(
    "Accounts a second against single deposits",
    `${speedUp.toFixed(1)} x`,
    "at least 2",
    speedUp >= 2,
  );
}

/** The median of three month-ends over `size` accounts, and of three bursts of single deposits. */
function measureMonthEnd(size) {
  return withBenchBank(size, async ({ stage, bank, accountIds }) => {
    const rounds = [];
    for (const monthEnd of MONTH_ENDS) {
      // Closes the ordinary days first, so that only the month's last is timed.
      stage.now = new Date(`${monthEnd}T16:00:00Z`);
      await close(stage);
      const depositsASecond = await depositRate(bank.teller, accountIds);
      stage.pass(24 * 60);
      rounds.push({ depositsASecond, ...(await timed(() => close(stage))) });
    }

    await assertAllPosted(stage.runtime.db, size * MONTH_ENDS.length);
    const of = (figure) => median(rounds.map((round) => round[figure]));
    return {
      size,
      seconds: of("seconds"),
      heapMiB: of("heapMiB"),
      depositsASecond: of("depositsASecond"),
    };
  });
}

export async function close(stage) {
  const { failed } = await closeFinishedDays(stage.runtime, createLog("error"));
  if (failed.length > 0) throw new Error("The day close failed");
}

async function depositRate(teller, accountIds) {
  const pay = (index) =>
    teller.do(
      deposit,
      { accountId: accountIds[index % accountIds.length], amount: "10" },
      randomUUID(),
    );
  // Signs in, outside the timing.
  await pay(0);
  let next = 0;
  const work = async () => {
    while (next < DEPOSITS) await pay(next++);
  };
  const started = performance.now();
  await Promise.all(Array.from({ length: TELLERS }, work));
  return DEPOSITS / ((performance.now() - started) / 1000);
}

export async function timed(work) {
  globalThis.gc();
  let peak = 0;
  const sampler = setInterval(() => {
    // What is live, and not how much garbage V8 chooses to keep.
    globalThis.gc();
    peak = Math.max(peak, process.memoryUsage().heapUsed);
  }, SAMPLE_MS);
  const started = performance.now();
  await work();
  clearInterval(sampler);
  return { seconds: (performance.now() - started) / 1000, heapMiB: peak / 2 ** 20 };
}

async function assertAllPosted(db, expected) {
  const { count } = await db
    .selectFrom("entries")
    .select(db.fn.countAll().as("count"))
    .where("kind", "=", "interest")
    .executeTakeFirstOrThrow();
  const { faults } = await checkBooks(db);
  if (Number(count) !== expected || faults.length > 0)
    throw new Error(`${count} interest entries of ${expected}. ${faults.join(" ")}`);
}
