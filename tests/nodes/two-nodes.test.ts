import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { closeFinishedDays } from "~/host/close-days";
import { createLog } from "~/host/log";
import { forRequests } from "~/host/open-runtime";
import { checkBooks } from "~/ledger/check-books.server";
import { backUp } from "~db/backup/back-up";
import { readArchive } from "~db/backup/read-archive";
import { restore } from "~db/backup/restore";
import { createPool, isTimedOut } from "~db/connection";
import { runtimeOn, useScratchFiles } from "../support/backups";
import { batchFile } from "../support/batches";
import { SAMPLES } from "../support/files";
import { csvOf } from "../support/imports";
import { figuresOf, KEPT_SECRET_KEY, keptBackups } from "../support/kept-backups";
import { ApiClient } from "../support/keys";
import { Portal } from "../support/portal";
import { useReceiver } from "../support/receiver";
import { setUpBank } from "../support/served-bank";
import { issueKey } from "../support/served-keys";
import { daysAhead, expectEachPaymentOnce, setUpOrders } from "../support/served-orders";
import { query, whileLocked } from "../support/sql";
import { Debian } from "./debian";
import { ADVISORY_LOCKS, SECRET_KEY, TwoNodes } from "./two-nodes";

const newFile = useScratchFiles();
const debian = new Debian();
beforeAll(async () => {
  await debian.startPostgres();
  await debian.startPgBouncer();
});
afterAll(() => debian.stop());

const nodesOf = (answers) => new Set(answers.map(({ headers }) => headers.get("X-Node")));
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, n) => work(n)));

describe.for([
  ["directly", "postgresPort"],
  ["through PgBouncer", "pgBouncerPort"],
])("two nodes that reach PostgreSQL %s", ([, port]) => {
  const portal = new TwoNodes();
  let bank, key;

  beforeAll(async () => {
    await portal.start(debian, debian[port]);
    bank = await setUpBank(portal);
    key = await issueKey(bank.owner, "site", ["staff"]);
  });
  afterAll(() => portal.stop());

  const untilNone = (text) =>
    vi.waitUntil(async () => (await query(portal, text)).length === 0, { timeout: 60_000 });

  const signedDeposit = (account, options) =>
    new ApiClient({ now: new Date() }, { kind: "site", publicUrl: portal.url, ...key }).prepare(
      "POST",
      `${account}/deposits`,
      { amount: "1.00" },
      options,
    );

  async function send({ url, ...request }) {
    const { status, headers, text } = await portal
      .visitor()
      .request(new URL(url).pathname, request);
    return { status, headers, body: JSON.parse(text) };
  }

  test("take turns at the journey from a new bank to a customer's statement", async () => {
    const teller = await bank.hire("staff");
    const { holder, account } = await bank.customer();
    const toAccountNumber = await bank.numberOf(await bank.open());
    await teller.submit(`${account}/deposit`, { amount: "50" });
    await teller.submit(`${account}/withdraw`, { amount: "20" });
    await holder.submit(`${account}/transfer`, { toAccountNumber, amount: "5.25" });
    // More than nginx takes unless it is told to.
    const passport = Buffer.concat([SAMPLES.pdf], 2 * 1024 * 1024);
    await holder.upload(`${account}/documents`, new File([passport], "passport.pdf"));

    const statements = await times(2, () => holder.get(`${account}/statement.csv`));
    const [{ id }] = await query(portal, "select id from documents");

    expect(nodesOf(statements).size).toBe(2);
    for (const { text } of statements) expect(text).toContain("-5.25,124.75,USD");
    expect((await teller.get(`/documents/${id}`)).bytes.equals(passport)).toBe(true);

    await holder.submit("/logout");
    for (const { status } of await times(2, () => holder.get(account))) expect(status).toBe(302);
  });

  test("take the public origin, and no network address that a visitor claims", async () => {
    const account = await bank.open();
    const depositFrom = (Origin) =>
      bank.owner.post(`${account}/deposit`, { amount: "1" }, { Origin });

    expect((await depositFrom(portal.url)).status).toBe(302);
    expect((await depositFrom("https://elsewhere.example")).status).toBe(403);
    const claimed = `select from audit_records where network_address like '2001:%'`;
    expect(await query(portal, claimed)).toEqual([]);
  });

  test("share a rate limit", async () => {
    const { email } = portal.visitor();

    const answers = await times(8, () => portal.visitor().post("/forgot-password", { email }));

    expect(nodesOf(answers).size).toBe(2);
    expect(answers.map(({ status }) => status).sort()).toEqual([
      ...Array(5).fill(302),
      ...Array(3).fill(429),
    ]);
  });

  test("take a signed request once between them", async () => {
    const request = signedDeposit(await bank.open());

    const answers = await times(2, () => send(request));

    expect(nodesOf(answers).size).toBe(2);
    expect(answers.map(({ status, body }) => body.code ?? status).sort()).toEqual([
      201,
      "replayed-request",
    ]);
  });

  test("move money once for one idempotency key", async () => {
    const account = await bank.open();

    const answers = await times(4, () => send(signedDeposit(account, { idempotencyKey: "once" })));

    expect(nodesOf(answers).size).toBe(2);
    for (const answer of answers)
      expect(answer).toMatchObject({ status: 201, body: answers[0].body });
    expect((await bank.owner.get(account)).text).toContain("$101.00");
  });

  test("let nothing leave in their sets once a freeze or a revoked key has been confirmed", async () => {
    const balanceOf = async (account) =>
      (
        await query(
          portal,
          `select balance_minor from accounts where id = '${account.split("/").at(-1)}'`,
        )
      )[0].balanceMinor;
    for (const stop of [
      (account) => bank.owner.submit(`${account}/status`, { status: "frozen", reason: "Stolen" }),
      (_, { keyId }) => bank.owner.submit(`/keys/${keyId}`, { intent: "revoke" }),
    ]) {
      const [account, own] = [await bank.open(), await issueKey(bank.owner, "site", ["staff"])];
      const client = new ApiClient(
        { now: new Date() },
        { kind: "site", publicUrl: portal.url, ...own },
      );
      const payOut = () =>
        send(client.prepare("POST", `${account}/withdrawals`, { amount: "0.01" }));
      await times(10, payOut);
      let paid = 10n;
      const flood = times(12, async () => {
        while ((await payOut()).status === 201) paid++;
      });

      await stop(account, own);
      const confirmed = await balanceOf(account);
      await flood;

      expect([await balanceOf(account), 10_000n - paid]).toEqual([confirmed, confirmed]);
    }
  });

  test("pay a batch once", async () => {
    const [from, to] = [await bank.open(), await bank.open()];
    const file = batchFile(Array(300).fill([await bank.numberOf(to), "0.10"]));
    const { headers } = await bank.owner.upload("/batches/new", file, {
      fromAccountNumber: await bank.numberOf(from),
    });

    await times(2, () => bank.owner.post(headers.get("Location")));
    await untilNone("select from batches where status <> 'paid'");

    expect((await bank.owner.get(to)).text).toContain("$130.00");
  });

  test("deliver each webhook once", async () => {
    const [account, receiver] = [await bank.open(), await useReceiver()];
    const added = await bank.owner.post("/webhooks", { url: receiver.url, events: "entry.posted" });

    await times(10, () => send(signedDeposit(account)));
    await untilNone("select from webhook_deliveries where delivered_at is null");

    const ids = receiver.requests.map(({ headers }) => headers["webhook-id"]);
    expect([ids.length, new Set(ids).size]).toEqual([10, 10]);
    await bank.owner.submit(/\/webhooks\/[\da-f-]{36}/.exec(added.text)[0], { intent: "delete" });
  });

  test("book an import once, and send each of its mails once", async () => {
    const emails = Array.from({ length: 10 }, (_, n) => `imported-${n}@people.example`);
    const csv = csvOf(emails.map((Email, n) => ({ Email, "Identity number": `OLD-${n}` })));
    const reached = (status) => untilNone(`select from imports where status <> '${status}'`);

    const { headers } = await bank.owner.upload("/imports/new", new File([csv], "accounts.csv"));
    await reached("ready");
    await bank.owner.submit(headers.get("Location"));
    await reached("booked");
    await bank.owner.submit(headers.get("Location"), { intent: "invite" });
    await reached("invited");
    await untilNone("select from mail_queue");

    expect((await bank.owner.get("/accounts.csv")).text.match(/OLD-/g)).toHaveLength(10);
    expect(emails.map((email) => portal.mail.to(email).length)).toEqual(emails.map(() => 1));
  });

  // A process has only the real clock, so the nodes' own function is run here, on a pool for each.
  test("pay each standing order once", async () => {
    const [first] = await setUpOrders(portal, bank, key);
    const [clock, faults] = [() => daysAhead(11), []];
    const log = { error: ({ err }) => faults.push(err) };
    const runtimes = await times(2, () => runtimeOn(portal.databaseUrl, SECRET_KEY));
    const nodes = runtimes.map((runtime) => () => closeFinishedDays({ ...runtime, clock }, log));

    // Both have read the same orders as due before either can finish a set.
    await whileLocked(portal, "standingOrders", [first], nodes);

    await expectEachPaymentOnce(portal);
    expect([...faults, ...(await checkBooks(portal.db)).faults]).toEqual([]);
  });

  test("close each day once", async () => {
    const later = daysAhead(33);
    const runtimes = await times(2, () => runtimeOn(portal.databaseUrl, SECRET_KEY));

    const runs = await times(2, (n) =>
      closeFinishedDays({ ...runtimes[n], clock: () => later }, createLog("silent")),
    );

    expect(runs.flatMap(({ failed }) => failed)).toEqual([]);
    for (const done of [
      "select details->>'closed' from audit_records where details ? 'closed'",
      `select account_id || ' ' || e.business_date from lines join entries e on e.id = entry_id
       where kind = 'interest' and account_id is not null`,
    ]) {
      const rows = (await query(portal, done)).map((row) => JSON.stringify(row));
      expect(rows.length).toBeGreaterThan(0);
      expect(new Set(rows).size).toBe(rows.length);
    }
    expect((await checkBooks(portal.db)).faults).toEqual([]);
  });

  test("can be backed up meanwhile", async () => {
    const [file, { vault }] = [newFile(), await runtimeOn(portal.databaseUrl, SECRET_KEY)];

    const manifest = await backUp(portal.databaseUrl, file, vault.blind);

    expect((await readArchive(file)).manifest).toEqual(manifest);
  });

  test("carry on with one when the other stops, having left no lock and logged no fault", async () => {
    expect((await portal.nodes[0].stop()).code).toBe(0);

    for (const { status } of await times(2, () => bank.owner.get("/accounts")))
      expect(status).toBe(200);
    await untilNone(ADVISORY_LOCKS);
    for (const { output } of portal.nodes) expect(output).not.toContain('"level":"error"');
  });
});

test("a backup of the embedded database restores to Debian's, through PgBouncer", async () => {
  const { path, now, figures } = keptBackups().at(-1);
  const url = await debian.createDatabase(debian.pgBouncerPort);
  const runtime = await runtimeOn(url, KEPT_SECRET_KEY);

  await restore(url, path, runtime.vault.blind);

  expect(await figuresOf(runtime, now)).toEqual(figures);
});

test("behind PgBouncer a request keeps its time-outs, and a frozen server gives 503", async () => {
  const DATABASE_URL = await debian.createDatabase(debian.pgBouncerPort);
  const portal = await new Portal().prepare({ settings: { DATABASE_URL, SECRET_KEY } });
  onTestFinished(() => portal.discard());
  const { owner } = await setUpBank(await portal.start());
  const pool = createPool(DATABASE_URL, () => {});
  onTestFinished(() => pool.end());
  const { db } = forRequests({}, pool, { statementMs: 100, lockMs: 100, idleMs: 60_000 });
  expect(await query({ db }, "select pg_sleep(60)").catch(isTimedOut)).toBe(true);

  const thaw = debian.freezePostgres();
  const { status } = await owner.get("/accounts").finally(thaw);

  expect(status).toBe(503);
  await vi.waitUntil(async () => (await owner.get("/accounts")).status === 200, {
    timeout: 30_000,
  });
});
