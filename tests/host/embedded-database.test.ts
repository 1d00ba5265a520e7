import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILT } from "../support/command";
import { runSql } from "../support/databases";
import { reservePort } from "../support/ports";
import { setUpBank } from "../support/served-bank";
import { scratchPortal } from "../support/use-portal";

const pidFile = (portal) => join(portal.dataDir, "postgres", "postmaster.pid");
const postgresRuns = (portal) => existsSync(pidFile(portal));
const postgresPid = (portal) => Number.parseInt(readFileSync(pidFile(portal), "utf8"), 10);
const startPortal = async () => (await scratchPortal({ embedded: true })).start();

test.each(["SIGINT", "SIGTERM"])(
  "%s stops the database too, and a second start keeps the data",
  async (signal) => {
    const portal = await startPortal();
    const bank = await setUpBank(portal);
    const account = await bank.open();

    expect((await portal.stop(signal)).code).toBe(0);
    expect(postgresRuns(portal)).toBe(false);
    await portal.start();
    expect((await bank.owner.get(account)).text).toContain("$100.00");
  },
);

test("a start after SIGKILL takes over the database that was left running", async () => {
  const portal = await startPortal();
  const owner = await portal.visitor().signUp();
  await portal.stop("SIGKILL");

  await portal.start();
  expect((await owner.get("/setup")).status).toBe(200);
  await portal.stop();
  expect(postgresRuns(portal)).toBe(false);
});

test("a start after the database crashed too recovers the data", async () => {
  const portal = await startPortal();
  const owner = await portal.visitor().signUp();
  await portal.stop("SIGKILL");
  process.kill(postgresPid(portal), "SIGQUIT");

  await portal.start();
  expect((await owner.get("/setup")).status).toBe(200);
});

test("a second serve on one folder is refused, and the first carries on", async () => {
  const portal = await startPortal();
  const PORT = await reservePort();
  const { code, output } = await portal.run(["serve"], { PORT });
  expect(code).toBe(1);
  expect(output).toContain(`already serving from ${portal.dataDir}`);
  expect((await portal.visitor().get("/readyz")).status).toBe(200);
});

test("migrate works whether or not the folder is being served", async () => {
  const portal = await scratchPortal({ embedded: true });
  expect(await portal.run(["migrate"])).toEqual({
    code: 0,
    output: expect.stringMatching(/^Applied/),
  });
  expect(postgresRuns(portal)).toBe(false);

  await portal.start();
  expect(await portal.run(["migrate"])).toEqual({
    code: 0,
    output: "The database is up to date.\n",
  });
  expect((await portal.visitor().get("/readyz")).status).toBe(200);
});

test("a port in use is named, and leaves no database running", async () => {
  const portal = await scratchPortal({ embedded: true });
  const { code, output } = await portal.run(["serve"], { PORT: portal.mail.port });
  expect(code).toBe(1);
  expect(output).toContain(`Port ${portal.mail.port} is already in use`);
  expect(postgresRuns(portal)).toBe(false);
});

test("the database is stopped even if it has dropped its connections meanwhile", async () => {
  const portal = await startPortal();
  const port = readFileSync(pidFile(portal), "utf8").split("\n")[3];
  const password = readFileSync(join(portal.dataDir, "postgres.password"), "utf8").trim();
  await runSql(
    `postgres://counterfoil:${password}@127.0.0.1:${port}/postgres`,
    `select pg_terminate_backend(pid, 5000) from pg_stat_activity
     where backend_type = 'client backend' and pid <> pg_backend_pid()`,
  );
  await portal.stop();
  expect(postgresRuns(portal)).toBe(false);
});

test("SIGTERM to npm stops the portal and the database that it started", async () => {
  const portal = await scratchPortal({ embedded: true });
  const launcher = ["npm", "exec", "--offline", "--no-update-notifier", "--call"];
  await portal.start([`node "${BUILT}" serve`], { launcher });
  await portal.stop("SIGTERM");
  expect(postgresRuns(portal)).toBe(false);
});
