import { cpus } from "node:os";
import { measureMonthEnd } from "./month-end";

const size = Number(process.argv[2] ?? 100_000);
if (!(size >= 1000 && size % 20 === 0))
  throw new Error("The size is a multiple of 20, and at least 1000.");

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
const [small, large] = [await measureMonthEnd(size / 10), await measureMonthEnd(size)];

console.table(
  [small, large].map((run) => ({
    accounts: run.size,
    "month-end (s)": Number(run.seconds.toFixed(2)),
    "accounts a second": Math.round(run.size / run.seconds),
    "single deposits a second": Math.round(run.depositsASecond),
    "peak heap (MiB)": Math.round(run.heapMiB),
  })),
);

const report = (what, ratio, goal, met) =>
  console.log(`${what}: ${ratio.toFixed(1)} x (${goal}: ${met ? "met" : "missed"})`);
const growth = large.seconds / small.seconds;
const speedUp = large.size / large.seconds / large.depositsASecond;
report("Time for ten times the accounts", growth, "at most 12", growth <= 12);
report("Accounts a second against single deposits", speedUp, "at least 2", speedUp >= 2);
