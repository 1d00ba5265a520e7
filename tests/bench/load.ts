import { readFile } from "node:fs/promises";
import { Agent, request } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { sql } from "kysely";
import { median, rounded } from "./report";

export const CONNECTIONS = 20;
const ROUNDS = 5;
const ROUND_MS = 3000;
const WARM_UP_MS = 10_000;
// The worker seals once a second, so that much is always waiting.
const SEALS_LAG_SECONDS = 1.2;
const TICK_MS = 10;

/** Keeps `work` going on every connection. Says how often it was done, and what each cost whom. */
async function measure(served, work, durationMs) {
  await untilCaughtUp(served, 0);
  const before = await processorMs(served);
  const started = performance.now();
  let done = 0;
  const lane = async () => {
    while (performance.now() - started < durationMs) await work(done++);
  };
  await Promise.all(Array.from({ length: work.connections ?? CONNECTIONS }, lane));
  await untilCaughtUp(served, SEALS_LAG_SECONDS);
  done *= work.each ?? 1;
  const figures = { "a second": done / ((performance.now() - started) / 1000) };

  for (const [pid, { who, ms }] of await processorMs(served))
    figures[who] = (figures[who] ?? 0) + (ms - (before.get(pid)?.ms ?? 0)) / done;
  return figures;
}

/** A round is not over while its mail is unsent, or its seals have fallen behind. */
async function untilCaughtUp({ db }, lagSeconds) {
  const behind = sql`select from mail_queue union all
    select from seal_queue where queued_at < now() - make_interval(secs => ${lagSeconds}) limit 1`;
  while ((await behind.execute(db)).rows.length > 0) await pause(20);
}

/** The processor time that each process has used so far. */
async function processorMs({ db, portal }) {
  const { rows } = await sql`select pid from pg_stat_activity`.execute(db);
  const processes = [
    [process.pid, "load (ms)"],
    [portal.command.pid, "portal (ms)"],
    ...rows.map(({ pid }) => [pid, "PostgreSQL (ms)"]),
  ];
  const used = new Map();
  for (const [pid, who] of processes) {
    // A connection may have ended since it was listed.
    const fields = (await readFile(`/proc/${pid}/stat`, "utf8").catch(() => ""))
      .split(") ")[1]
      ?.split(" ");
    if (fields) used.set(pid, { who, ms: (Number(fields[11]) + Number(fields[12])) * TICK_MS });
  }
  return used;
}

/** The median rate of each. They take turns, so that a slow spell of the machine meets them all. */
export async function compareRates(served, works) {
  // ONLY names those to run, for a profile.
  for (const name of Object.keys(works))
    if (!name.match(process.env.ONLY ?? "")) delete works[name];
  const rounds = Object.fromEntries(Object.keys(works).map((name) => [name, []]));
  for (const work of Object.values(works)) await measure(served, work, WARM_UP_MS);
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, work] of Object.entries(works))
      rounds[name].push(await measure(served, work, ROUND_MS));

  const table = {};
  for (const [name, all] of Object.entries(rounds)) {
    table[name] = {};
    for (const figure of Object.keys(all[0]))
      table[name][figure] = rounded(median(all.map((round) => round[figure])), 2);
  }
  console.table(table);
  return table;
}

const agent = new Agent({ keepAlive: true });

/** Cheaper than `fetch`, which matters when the load and the portal share the cores. */
export function send(url, expectedStatus, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const answered = (response) => {
      const { statusCode } = response;
      if ([expectedStatus].flat().includes(statusCode))
        response.on("end", () => resolve(statusCode)).resume();
      else response.once("data", (text) => reject(new Error(`${statusCode}: ${text}`)));
    };
    request(url, { agent, ...options }, answered)
      .on("error", reject)
      .end(body);
  });
}
