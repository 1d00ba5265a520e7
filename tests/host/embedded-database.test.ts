import { randomUUID } from "node:crypto";
import { chmodSync } from "node:fs";
import pg from "pg";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { BUILT } from "../support/command";
import { EmbeddedPostgres } from "../support/embedded";
import { Portal } from "../support/portal";
import { setUpBank } from "../support/served-bank";

// One data folder for the whole file, since making one takes seconds.
const portal = new Portal();
const postgres = new EmbeddedPostgres(portal);
const UP_TO_DATE = { code: 0, output: "The database is up to date.\n" };
const PATIENTLY = { timeout: 60_000 };
let firstMigration;
let owner;
let account;

beforeAll(async () => {
  await portal.prepare();
  firstMigration = { ...(await portal.run(["migrate"])), leftRunning: postgres.runs };
  const bank = await setUpBank(await portal.start());
  owner = bank.owner;
  account = await bank.open();
});
afterAll(() => portal.discard());

const serving = () => portal.command.running || portal.start();
const statusOf = async (path) => (await owner.get(path)).status;

test("migrate works whether or not the folder is being served", async () => {
  await serving();

  expect(firstMigration).toEqual({
    code: 0,
    output: expect.stringMatching(/^Applied/),
    leftRunning: false,
  });
  expect(await portal.run(["migrate"])).toEqual(UP_TO_DATE);
  expect(await statusOf("/readyz")).toBe(200);
});

test("the answer is 503 for as long as a dead database cannot be restarted", async () => {
  await serving();
  const paths = [account, `/api/v1/public/rates?key=${randomUUID()}`, "/readyz"];
  let meanwhile;

  await postgres.outlive(async () => {
    // PostgreSQL refuses to start in a folder that others can write to.
    chmodSync(postgres.folder, 0o777);
    postgres.killPostmaster();
    await portal.command.printed("has invalid permissions");
    meanwhile = await Promise.all(paths.map(statusOf));
    chmodSync(postgres.folder, 0o700);
  });

  expect(meanwhile).toEqual([503, 503, 503]);
  expect(await statusOf(account)).toBe(200);
});

test("a killed database is started anew although its process has not been reaped", async () => {
  await serving();

  await postgres.outlive(async () => {
    // Its parent, while suspended, leaves it a zombie, as does a container that has no init.
    process.kill(portal.command.pid, "SIGSTOP");
    try {
      postgres.killPostmaster();
      expect(await portal.run(["migrate"])).toEqual(UP_TO_DATE);
    } finally {
      process.kill(portal.command.pid, "SIGCONT");
    }
  });
});

test("a second serve on one folder is refused, even after the database has been restarted", async () => {
  await serving();
  await postgres.outlive(() => postgres.killPostmaster());

  expect(await portal.run(["serve"])).toEqual({
    code: 1,
    output: `Another Counterfoil is already serving from ${portal.dataDir}. Stop it, or set DATA_DIR to another folder.\n`,
  });
  expect(await statusOf("/readyz")).toBe(200);
});

test("SIGTERM refuses new requests, finishes one in flight, and then stops the database", async () => {
  await serving();
  const blocker = new pg.Client(postgres.url);
  await blocker.connect();
  await blocker.query("begin; select from accounts for update");
  const deposit = owner.post(`${account}/deposit`, { amount: "23" });
  const waiting = "select from pg_stat_activity where wait_event_type = 'Lock'";
  await vi.waitUntil(async () => (await postgres.query(waiting)).length > 0, PATIENTLY);

  const stopped = portal.stop("SIGTERM");
  await vi.waitFor(() => expect(statusOf("/healthz")).rejects.toThrow(), PATIENTLY);
  await blocker.end();

  const { status, headers } = await deposit;
  expect([status, headers.get("Connection")]).toEqual([302, "close"]);
  expect((await stopped).code).toBe(0);
  expect(postgres.runs).toBe(false);
  await portal.start();
  expect((await owner.get(account)).text).toContain("$123.00");
  expect((await portal.run(["check"])).code).toBe(0);
});

test("a start after SIGKILL takes over the database that was left running, and SIGINT stops it", async () => {
  await serving();
  await portal.stop("SIGKILL");
  expect(postgres.runs).toBe(true);

  await portal.start();
  expect(await statusOf(account)).toBe(200);
  expect((await portal.stop("SIGINT")).code).toBe(0);
  expect(postgres.runs).toBe(false);
});

test("the database is stopped even if it has dropped its connections meanwhile", async () => {
  await serving();
  await postgres.query(
    `select pg_terminate_backend(pid, 60000) from pg_stat_activity
     where backend_type = 'client backend' and pid <> pg_backend_pid()`,
  );
  await portal.stop();
  expect(postgres.runs).toBe(false);
});

test("a port in use is named, and leaves no database running", async () => {
  await portal.stop();
  const { port } = portal.mail;

  expect(await portal.run(["serve"], { PORT: port, LOG_LEVEL: "silent" })).toEqual({
    code: 1,
    output: `Port ${port} is already in use. Stop what uses it, or set PORT to another.\n`,
  });
  expect(postgres.runs).toBe(false);
});

test("a start after both were killed recovers the data, and SIGTERM to npm stops both", async () => {
  await serving();
  await portal.stop("SIGKILL");
  await postgres.killEveryProcess();

  const launcher = ["npm", "exec", "--offline", "--no-update-notifier", "--call"];
  await portal.start([`node "${BUILT}" serve`], { launcher });
  expect(await statusOf(account)).toBe(200);
  await portal.stop("SIGTERM");
  expect(postgres.runs).toBe(false);
});
