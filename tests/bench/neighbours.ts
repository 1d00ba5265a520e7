import { setTimeout as pause } from "node:timers/promises";
import { sql } from "kysely";
import { fillServedBank } from "../support/fill";
import { setUpBank } from "../support/served-bank";
import { issueKey } from "../support/served-keys";
import { fileOf, LOAN_TYPE } from "./import";
import { send } from "./load";
import { median, percentile, report, rounded } from "./report";
import { importFile, withServedBank } from "./served";
import { postSigned } from "./signed";

const FLOOD_CONNECTIONS = 100;
const BETWEEN_PAGES_MS = 100;
const IDLE_PAGES = 150;

/** The large bank's three loads, for as long as its import takes. */
async function loadsOf(served, accounts) {
  const { portal, db, bank } = served;
  await fillServedBank(served, { accounts });
  await bank.owner.submit("/branches/new", { name: "North", code: "NORTH", address: "3 Hill" });
  await bank.owner.submit("/account-types/new", LOAN_TYPE);
  const key = await issueKey(bank.owner, "site", ["staff"]);
  const targets = await db.selectFrom("accounts").select("id").limit(2000).execute();
  const file = await fileOf("csv", accounts / 10);

  return async () => {
    const done = { exports: 0, 201: 0, 429: 0 };
    let [importing, turn] = [true, 0];
    const meanwhile = async (work) => {
      while (importing) await work();
    };
    const flood = async () => {
      const { id } = targets[turn++ % targets.length];
      const url = `${portal.url}/api/v1/accounts/${id}/deposits`;
      done[await postSigned(key, url, { amount: "0.01" }, [201, 429])]++;
    };
    await Promise.all([
      importFile(served, file).finally(() => {
        importing = false;
      }),
      meanwhile(async () => {
        const headers = { cookie: bank.owner.cookieHeader };
        if ((await send(`${portal.url}/accounts.csv`, [200, 429], { headers })) === 200)
          done.exports++;
      }),
      ...Array.from({ length: FLOOD_CONNECTIONS }, () => meanwhile(flood)),
    ]);
    return done;
  };
}

export function benchNeighbours(accounts) {
  return withServedBank(async (served) => {
    const load = await loadsOf(served, accounts);
    const small = await setUpBank(served.portal);
    const [teller, account] = [await small.hire(), await small.open()];
    const headers = {
      cookie: teller.cookieHeader,
      "x-forwarded-for": teller.network,
      "accept-encoding": "gzip",
    };
    const browse = async (goOn) => {
      const timesMs = [];
      while (goOn(timesMs.length)) {
        const [path, asked] = [timesMs.length % 2 ? account : "/accounts", performance.now()];
        await send(served.portal.url + path, 200, { headers });
        timesMs.push(performance.now() - asked);
        await pause(BETWEEN_PAGES_MS);
      }
      return timesMs;
    };

    await browse((count) => count < 50);
    const idle = await browse((count) => count < IDLE_PAGES);
    const started = performance.now();
    let done;
    const [loaded, unsealedSeconds] = await Promise.all([
      browse(() => !done),
      longestUnsealed(served, () => !done),
      load().then((counts) => {
        done = counts;
      }),
    ]);
    const seconds = (performance.now() - started) / 1000;

    const row = (timesMs) => ({
      pages: timesMs.length,
      "median (ms)": Math.round(median(timesMs)),
      "95th percentile": Math.round(percentile(timesMs, 0.95)),
      slowest: Math.round(Math.max(...timesMs)),
    });
    console.table({ idle: row(idle), "beside the large bank": row(loaded) });
    console.log(
      `In ${Math.round(seconds)} s the large bank imported ${accounts / 10} rows, exported ${done.exports} times, ` +
        `made ${rounded(done[201] / seconds)} deposits a second, and got 429 ${done[429]} times.`,
    );
    const ratio = percentile(loaded, 0.95) / percentile(idle, 0.95);
    report("The small bank's 95th percentile", `${ratio.toFixed(1)} x`, "at most 3", ratio <= 3);
    report(
      "Longest wait for a seal",
      `${rounded(unsealedSeconds)} s`,
      "at most 5",
      unsealedSeconds <= 5,
    );
  });
}

/** From the moment at which a record can first be seen, which is its commit, until it is sealed. */
async function longestUnsealed({ db }, goOn) {
  let [longestMs, watched] = [0, null];
  while (goOn()) {
    const { rows } = await sql`select min(id) as first, max(id) as last from seal_queue`.execute(
      db,
    );
    const [{ first, last }] = rows;
    if (watched) longestMs = Math.max(longestMs, performance.now() - watched.since);
    if (!watched || first === null || first > watched.last)
      watched = last && { last, since: performance.now() };
    await pause(200);
  }
  return longestMs / 1000;
}
