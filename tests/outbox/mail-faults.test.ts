import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { sweep } from "~/host/sweep";
import { requestReset } from "~/identity/request-reset.server";
import { listUndeliveredMail } from "~/outbox/mail/list-undelivered.server";
import { queueMails } from "~/outbox/mail/queue.server";
import { startMailWorker } from "~/outbox/mail/worker.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { notice } from "~emails/notice";
import { openBank } from "../support/banks";
import { REFUSED_DOMAIN } from "../support/smtp";
import { query, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const PATIENTLY = { timeout: 60_000 };

const world = useWorld();
let bank;
beforeAll(async () => {
  bank = await openBank(world);
});
beforeEach(async () => {
  await query(world, "delete from mail_queue");
  world.smtp.messages = [];
});

async function queueBacklog(count) {
  const letter = notice({ subject: "News", what: "Nobody is waiting for this." });
  const recipients = Array.from({ length: count }, () => world.person().email);
  await queueMails(
    { ...world.runtime, now: world.now, announce() {} },
    recipients.map((recipient) => ({ recipient, letter })),
  );
  return recipients;
}

const startWorker = () => startMailWorker(world.runtime, world.transport, world.log);
const queued = () => rowsOf(world, "mailQueue");
const emptied = () => vi.waitUntil(async () => (await queued()).length === 0, PATIENTLY);
const received = () => world.smtp.messages.flatMap(({ recipients }) => recipients);

async function whileDown(work) {
  await world.smtp.stop();
  await work().finally(() => world.smtp.start());
}

test("a code gets past a slow server that holds up every lane of bulk mail", async () => {
  const backlog = await queueBacklog(20);
  const resume = world.smtp.stall(/^News/);
  onTestFinished(startWorker());
  onTestFinished(resume);
  await vi.waitUntil(() => received().length === 6, PATIENTLY);

  await world.person(bank.owner.email).givePassword();

  await world.smtp.next(bank.owner.email, /sign-in code/);
  expect(received()).toHaveLength(7);
  resume();
  await emptied();
  expect(received().sort()).toEqual([...backlog, bank.owner.email].sort());
});

test("a backlog goes out over a few connections", async () => {
  const backlog = await queueBacklog(40);

  onTestFinished(startWorker());
  await emptied();

  expect(received().sort()).toEqual(backlog.sort());
  expect(new Set(world.smtp.messages.map(({ connection }) => connection)).size).toBeLessThan(20);
});

test("a server that is down is tried once a poll, so the backlog stays due for its return", async () => {
  await queueBacklog(40);

  await whileDown(async () => {
    vi.useFakeTimers({ toFake: ["setInterval"] });
    const stop = startWorker();
    vi.useRealTimers();
    const isTried = async () => (await queued()).some(({ attempts }) => attempts > 0);
    await vi.waitUntil(isTried, PATIENTLY);
    await stop();
  });
  await world.deliverMail();

  expect(received()).toHaveLength(37);
});

test("after an outage of a day, mail waits at most two minutes more", async () => {
  const [recipient] = await queueBacklog(1);
  await whileDown(async () => {
    for (let hour = 0; hour < 24; hour++) {
      world.pass({ hours: 1 });
      await world.deliverMail();
    }
  });

  world.pass({ minutes: 2 });

  expect(await world.person(recipient).mail()).toHaveLength(1);
});

describe("the owner", () => {
  let owner;
  let open;
  beforeEach(async () => {
    ({ owner, open } = await openBank(world));
  });

  const undelivered = async (input) => (await owner.do(listUndeliveredMail, input)).mails.rows;

  test("sees whose letter was refused, and neither its body nor the server's words", async () => {
    const recipient = `casey@${REFUSED_DOMAIN}`;
    await open({ email: recipient });
    await open({ email: world.person().email });
    await world.deliverMail();

    const at = world.now;
    const { sortKey, id, ...shown } = (await undelivered({ q: "Casey" }))[0];
    expect(shown).toEqual({
      recipient,
      kind: "invitation",
      failure: "refused",
      queuedAt: at,
      abandonedAt: at,
    });
    expect(await undelivered()).toHaveLength(1);
    expect(await undelivered({ q: "robin" })).toEqual([]);
    expect((await owner.do(viewDashboard)).waiting).toMatchObject([
      { to: "/bank/undelivered-mail", count: 1 },
    ]);
  });

  test("sees a letter that is held up, until it has gone out", async () => {
    await open({ email: world.person().email });
    expect(await undelivered()).toEqual([]);

    await whileDown(() => world.deliverMail());
    expect(await undelivered()).toMatchObject([{ failure: "server", abandonedAt: null }]);

    world.pass({ seconds: 1 });
    await world.deliverMail();
    expect(await undelivered()).toEqual([]);
  });

  test("sees no sign-in mail of a customer, and nothing of another bank's", async () => {
    const holder = world.person();
    await open({ email: holder.email });
    await holder.followLink();
    const other = await openBank(world);

    await holder.givePassword();
    await holder.do(requestReset, { email: holder.email });
    await other.open({ email: holder.email });
    await whileDown(() => world.deliverMail());

    expect((await queued()).filter(({ failure }) => failure)).toHaveLength(3);
    expect(await undelivered()).toEqual([]);
    expect((await other.owner.do(listUndeliveredMail)).mails.rows).toHaveLength(1);
  });
});

test("mail that was given up is swept after 30 days", async () => {
  await queueBacklog(1);
  world.pass({ days: 7 });
  await world.deliverMail();

  world.pass({ days: 30 });
  await sweep(world.runtime);
  expect(await queued()).toMatchObject([{ failure: "expired" }]);

  world.pass({ seconds: 1 });
  await sweep(world.runtime);
  expect(await queued()).toEqual([]);
});
