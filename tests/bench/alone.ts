import { tradingBank } from "./postings";
import { median, report, rounded } from "./report";
import { withServedBank } from "./served";

const ROUNDS = 10;
const TRANSFERS_A_ROUND = 200;

async function timesOf(transfer) {
  const timesMs = [];
  while (timesMs.length < TRANSFERS_A_ROUND) {
    const started = performance.now();
    await transfer();
    timesMs.push(performance.now() - started);
  }
  return timesMs;
}

/** One client's transfers, in turns with the built executable of another release that EARLIER_RELEASE names. */
export async function benchAlone() {
  const { EARLIER_RELEASE } = process.env;
  if (!EARLIER_RELEASE) return console.log("Skipped, since EARLIER_RELEASE is not set.");
  const launcher = [process.execPath, EARLIER_RELEASE];
  const measure = async (...portals) => {
    const banks = [];
    for (const served of portals) banks.push(await tradingBank(served));
    const times = [[], []];
    for (let round = -3; round < ROUNDS; round++)
      for (const [index, { transferAmong, trading }] of banks.entries()) {
        const timesMs = await timesOf(transferAmong(trading));
        if (round >= 0) times[index].push(...timesMs);
      }
    const [now, then] = times.map((all) => rounded(median(all), 2));
    report("Median time of a transfer", `${now} ms`, `at most the earlier ${then}`, now <= then);
  };
  return withServedBank((now) => withServedBank((then) => measure(now, then), { launcher }));
}
