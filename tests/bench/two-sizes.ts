import { median, percentile, rounded } from "./report";
import { timePage, withServedBank } from "./served";

const ROUNDS = 5;
const REQUESTS_A_ROUND = 40;

async function slowestOf(visitor, address) {
  const timesMs = [];
  while (timesMs.length < REQUESTS_A_ROUND) timesMs.push(await timePage(visitor, address()));
  return percentile(timesMs, 0.95);
}

/**
 * `pagesOf` fills a bank to a size, and gives for each page a way to make an address of it.
 * Both banks are served at once and asked in turn, so that a slow spell of the machine meets both.
 */
export function compareSizes(sizes, unit, pagesOf, afterwards) {
  return withServedBank((small) =>
    withServedBank(async (large) => {
      const banks = [
        [small.bank.owner, await pagesOf(small, sizes[0])],
        [large.bank.owner, await pagesOf(large, sizes[1])],
      ];
      const table = {};
      for (const page of Object.keys(banks[0][1])) {
        const rounds = [];
        for (let round = 0; round <= ROUNDS; round++) {
          rounds.push([]);
          for (const [owner, pages] of banks)
            rounds[round].push(await slowestOf(owner, pages[page]));
        }
        // The first round warms up.
        const [few, many] = [0, 1].map((bank) =>
          median(rounds.slice(1).map((round) => round[bank])),
        );
        table[page] = {
          [`${sizes[0]} ${unit} (ms)`]: rounded(few),
          [`${sizes[1]} ${unit} (ms)`]: rounded(many),
          ratio: rounded(many / few, 2),
          "at most 2": many / few <= 2 ? "met" : "missed",
        };
        console.log(`${page}: ${rounded(few)} and ${rounded(many)} ms`);
      }
      console.table(table);
      await afterwards?.(large);
    }),
  );
}
