import { Agent, request } from "node:http";
import { median } from "./report";

export const CONNECTIONS = 20;
const ROUNDS = 5;
const ROUND_MS = 2000;

/** How many times a second `work` is done, when it is kept going on every connection. */
export async function rateOf(work, durationMs = ROUND_MS) {
  const started = performance.now();
  let done = 0;
  const lane = async () => {
    while (performance.now() - started < durationMs) await work(done++);
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, lane));
  return done / ((performance.now() - started) / 1000);
}

/** The median rate of each. They take turns, so that a slow spell of the machine meets them all. */
export async function compareRates(works) {
  const rates = Object.fromEntries(Object.keys(works).map((name) => [name, []]));
  for (const work of Object.values(works)) await rateOf(work, 2 * ROUND_MS);
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, work] of Object.entries(works)) rates[name].push(await rateOf(work));
  return Object.fromEntries(Object.entries(rates).map(([name, all]) => [name, median(all)]));
}

const agent = new Agent({ keepAlive: true });

/** Cheaper than `fetch`, which matters when the load and the portal share the cores. */
export function send(url, expectedStatus, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const answered = (response) => {
      if (response.statusCode === expectedStatus) response.on("end", resolve).resume();
      else response.once("data", (text) => reject(new Error(`${response.statusCode}: ${text}`)));
    };
    request(url, { agent, ...options }, answered)
      .on("error", reject)
      .end(body);
  });
}
