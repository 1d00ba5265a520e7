import { once } from "node:events";
import { connect, createServer } from "node:net";
import express from "express";
import { expect, onTestFinished, test, vi } from "vitest";
import { closeFinishedDays } from "~/host/close-days";
import { healthChecks } from "~/host/health";
import { createMetrics } from "~/host/metrics/metrics";
import { createPool } from "~db/connection";
import { openBank } from "../support/banks";
import { figuresIn } from "../support/metrics";
import { reservePort } from "../support/ports";
import { query, setColumns } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();

function poolOn(url = world.database.url) {
  const pool = createPool(url, () => {});
  onTestFinished(() => pool.end());
  return pool;
}

/** Returns a function that gets a path from `handler`, as its status and text. */
async function served(handler) {
  const port = await reservePort();
  const server = express().use(handler).listen(port, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return async (path) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`);
    return `${response.status} ${(await response.text()).trim()}`;
  };
}

/** A way to the database on which connections can fall silent, as behind a firewall that drops them. */
async function faultyLine() {
  const { hostname, port } = new URL(world.database.url);
  const line = { silent: false, connections: [] };
  const server = createServer((near) => {
    const far = connect(Number(port || 5432), hostname);
    line.connections.push(near);
    near.on("data", (bytes) => line.silent || far.write(bytes));
    far.pipe(near);
    for (const end of [near, far]) end.on("error", () => {});
    near.on("close", () => far.destroy());
  });
  const host = `127.0.0.1:${await reservePort()}`;
  await once(server.listen(Number(host.split(":")[1]), "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(line, { url: Object.assign(new URL(world.database.url), { host }).href });
}

test("a node whose database hangs is alive but not ready, and gives that connection up", async () => {
  const line = await faultyLine();
  const pool = poolOn(line.url);
  const get = await served(healthChecks(pool, new AbortController().signal, 200));
  await pool.query("select 1");

  line.silent = true;
  expect(await get("/readyz")).toBe("503 the database is away");
  expect(await get("/healthz")).toBe("200 alive");
  await vi.waitUntil(() => line.connections[0].destroyed, 60_000);

  line.silent = false;
  await expect.poll(() => get("/readyz"), { timeout: 60_000 }).toBe("200 ready");
});

test("a node that is stopping is alive but not ready", async () => {
  const stopping = new AbortController();
  const get = await served(healthChecks(poolOn(), stopping.signal, 60_000));
  expect(await get("/readyz")).toBe("200 ready");

  stopping.abort();

  expect(await get("/readyz")).toBe("503 stopping");
  expect(await get("/healthz")).toBe("200 alive");
});

test("the metrics show the pool, waiting and failed mail, and the day close", async () => {
  const [behind, upToDate] = [await openBank(world), await openBank(world)];
  world.pass({ days: 1 });
  await closeFinishedDays(world.runtime, world.log);
  const closeRanAt = new Date("2026-03-01T00:00:00Z");
  await setColumns(world, "banks", behind.id, { closeRanAt, closeFailure: "A fault" });
  await world.deliverMail();
  world.pass({ days: -1 });
  for (const name of ["waiting", "failing", "abandoned"])
    await upToDate.open({ email: `${name}@people.example` });
  await query(
    world,
    `update mail_queue set queued_at = now() - interval '1 day', attempts = (recipient ~ '^f')::int;
     update mail_queue set queued_at = '2000-01-01', abandoned_at = now(), sealed_message = null
     where recipient ~ '^abandoned'`,
  );
  const pool = poolOn();
  const held = await pool.connect();
  const get = await served(createMetrics(pool).exporter);

  const figures = figuresIn(await get("/metrics").finally(() => held.release()));

  expect(figures).toMatchObject({
    database_up: 1,
    pool_busy: 1,
    pool_waiting: 0,
    mail_queue_length: 2,
    mail_failing: 1,
    mail_abandoned: 1,
    webhook_queue_length: 0,
    webhook_queue_age_seconds: 0,
    last_day_close_timestamp_seconds: closeRanAt / 1000,
    day_close_failing_banks: 1,
  });
  expect(Math.round(figures.mail_queue_age_seconds / 86_400)).toBe(1);
});

test("while the database is away the metrics say so, and leave its figures out", async () => {
  const pool = poolOn(`postgres://nobody@127.0.0.1:${await reservePort()}/nothing`);
  const get = await served(createMetrics(pool).exporter);

  const figures = figuresIn(await get("/metrics"));

  expect(figures).toMatchObject({ database_up: 0, pool_busy: 0 });
  expect(figures).not.toHaveProperty("mail_queue_length");
});
