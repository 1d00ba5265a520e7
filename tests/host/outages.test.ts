import { afterAll, beforeAll, expect, inject, onTestFinished, test, vi } from "vitest";
import { runSql } from "../support/databases";
import { Portal } from "../support/portal";
import { Relay } from "../support/relay";
import { setUpBank } from "../support/served-bank";

const portal = new Portal();
let relay;
let bank;

beforeAll(async () => {
  await portal.prepare({ postgres: inject("postgres") });
  relay = await new Relay(new URL(portal.database.url)).start();
  portal.settings.DATABASE_URL = relay.url;
  bank = await setUpBank(await portal.start());
});
afterAll(async () => {
  await portal.discard();
  await relay.stop();
});

test("while the database is away the answer is 503, and the portal recovers by itself", async () => {
  const { owner } = bank;

  await relay.stop();
  for (const answer of [await owner.get("/accounts"), await owner.post("/logout")]) {
    expect(answer.status).toBe(503);
    expect(answer.headers.get("Retry-After")).toBe("5");
    expect(answer.text).toContain("Back in a moment");
  }
  expect((await owner.post("/accounts/new")).text).toContain("may have been carried out");
  expect((await owner.get("/healthz")).status).toBe(200);
  expect((await owner.get("/readyz")).status).toBe(503);

  await relay.start();
  expect((await owner.get("/accounts")).status).toBe(200);
  expect((await owner.get("/readyz")).status).toBe(200);
});

test("a frozen database gives 503 to every caller, and the portal recovers when it thaws", async () => {
  const { owner } = bank;
  await owner.get("/accounts");

  const thaw = relay.freeze();
  const answers = await Promise.all(
    Array.from({ length: 30 }, (_, turn) => owner.get(turn ? "/accounts" : "/readyz")),
  ).finally(thaw);

  expect(answers.map(({ status }) => status)).toEqual(Array(30).fill(503));
  await vi.waitUntil(async () => (await owner.get("/accounts")).status === 200, {
    timeout: 30_000,
  });
});

test("with the mail server down accounts still open, and their mail arrives once it is back", async () => {
  await portal.mail.stop();
  const account = await bank.open({ email: "casey@people.example" });
  expect((await bank.owner.get(account)).text).toContain("$100.00");
  await portal.command.printed("mail will be tried again");

  await portal.mail.start();
  expect((await portal.mail.next("casey@people.example")).subject).toBe(`Welcome to ${bank.name}`);
  expect((await portal.run(["check"])).code).toBe(0);
});

test("mail that was being sent when the app was killed is sent again, under the same id", async () => {
  const resume = portal.mail.stall();
  await bank.open({ email: "robin@people.example" });
  const cutOff = await portal.mail.next("robin@people.example");

  await portal.stop("SIGKILL");
  resume();
  await portal.start();

  const { messageId, text } = await portal.mail.next("robin@people.example");
  expect({ messageId, text }).toEqual({ messageId: cutOff.messageId, text: cutOff.text });
  expect((await portal.run(["check"])).code).toBe(0);
});

test("a database that a newer program has migrated is refused", async () => {
  const { url } = portal.database;
  await runSql(url, "insert into kysely_migration values ('9999-future', '2100-01-01')");
  onTestFinished(() => runSql(url, "delete from kysely_migration where name = '9999-future'"));

  expect(await portal.run(["serve"])).toEqual({
    code: 1,
    output:
      "This database was last used by a newer Counterfoil (it has migration 9999-future). Upgrade the program.\n",
  });
});
