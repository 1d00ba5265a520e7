import { createHmac } from "node:crypto";
import { afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { perform } from "~/access/pipeline.server";
import { createWebhook, redeliver, viewWebhook } from "~/api/webhooks/manage-webhooks.server";
import { setFourEyes } from "~/controls/approvals/set-four-eyes.server";
import { deposit } from "~/counter/deposit.server";
import { deliverNextWebhook } from "~/outbox/webhooks/deliver-webhook.server";
import { accountRow, openBank } from "../support/banks";
import { requested } from "../support/controls";
import { moveTo, partner, payIn, send, travelTo } from "../support/money";
import { useReceiver } from "../support/receiver";
import { everythingStored, query, rehearse, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const ALL_EVENTS = ["account.opened", "account.status-changed", "entry.posted"];

const world = useWorld();
const started = world.now;
let bank, accountId, receiver;
beforeAll(async () => {
  bank = await openBank(world);
  accountId = await bank.open();
});
beforeEach(async () => {
  world.runtime.site.webhookNetworks = ["127.0.0.1"];
  receiver = await useReceiver();
});
afterEach(async () => {
  await query(world, "delete from webhooks");
  await travelTo(world, started);
});

const listen = (events, { owner } = bank, url = receiver.url) =>
  owner.do(createWebhook, { url, events });
const logOf = async ({ webhookId }) =>
  (await bank.owner.do(viewWebhook, { webhookId })).deliveries.rows;

async function deliver() {
  while (await deliverNextWebhook(world.runtime));
  return receiver.requests.map(({ body }) => JSON.parse(body));
}

test("opening, posting and a change of status are each announced", async () => {
  await listen(ALL_EVENTS);
  const id = await bank.open({ amount: "12.50" });
  await moveTo(bank.owner, id, "frozen");
  const { number } = await accountRow(world, id);

  const events = await deliver();

  expect(events.sort((one, other) => one.type.localeCompare(other.type))).toMatchObject([
    {
      type: "account.opened",
      timestamp: "2026-03-10T15:00:00.000Z",
      data: { accountId: id, number },
    },
    { type: "account.status-changed", data: { accountId: id, from: "active", to: "frozen" } },
    {
      type: "entry.posted",
      data: { currency: "USD", lines: [{ accountId: id, amount: "12.50" }] },
    },
  ]);
});

test("a webhook gets only the events that it asked for, of its own bank", async () => {
  await listen("account.opened");

  await payIn(bank.owner, accountId, "1");
  await (await openBank(world)).open();

  expect(await deliver()).toEqual([]);
});

test("a holder's transfer between banks shows each bank its own side alone", async () => {
  const [other, theirReceiver] = [await openBank(world), await useReceiver()];
  await partner(bank, other);
  const [{ holder, accountId: payer }, payee] = [await bank.customer(), await other.open()];
  await listen("entry.posted");
  await listen("entry.posted", other, theirReceiver.url);

  await send(holder, payer, payee, "5");

  expect(await deliver()).toMatchObject([
    { data: { lines: [{ accountId: payer, amount: "-5.00" }] } },
  ]);
  expect(theirReceiver.requests.map(({ body }) => JSON.parse(body).data.lines)).toEqual([
    [{ accountId: payee, amount: "5.00" }],
  ]);
});

test("an event is queued in its operation's transaction, and is undone with it", async () => {
  await listen("entry.posted");
  const { sessionToken, networkAddress } = bank.owner;
  const call = { sessionToken, networkAddress, requestId: "test", confirmation: {} };

  const queuedInside = await rehearse(world, async (runtime) => {
    await perform(deposit, { ...call, input: { accountId, amount: "1" } }, runtime);
    return rowsOf(runtime, "webhookDeliveries");
  });

  expect(queuedInside).toHaveLength(1);
  expect(await deliver()).toEqual([]);
});

test("an opening that waits for a second person announces nothing yet", async () => {
  const careful = await openBank(world);
  await careful.hire("manager");
  await careful.owner.do(setFourEyes, { amount: "10" });
  await listen(ALL_EVENTS, careful);

  await requested(careful.open({ amount: "500" }));

  expect(await deliver()).toEqual([]);
});

test("a delivery is signed as Standard Webhooks says, with a secret that is not stored", async () => {
  const { secret } = await listen("entry.posted");
  await payIn(bank.owner, accountId, "1");
  await deliver();

  const [{ headers, body }] = receiver.requests;
  const encoded = secret.replace(/^whsec_/, "");
  const signature = createHmac("sha256", Buffer.from(encoded, "base64"))
    .update(`${headers["webhook-id"]}.1773154800.${body}`)
    .digest("base64");

  expect(headers["webhook-timestamp"]).toBe("1773154800");
  expect(headers["webhook-signature"]).toBe(`v1,${signature}`);
  expect(await everythingStored(world)).not.toContain(encoded);
});

describe("a delivery that fails", () => {
  let webhook;
  beforeEach(async () => {
    webhook = await listen("entry.posted");
    receiver.answer = [500];
    await payIn(bank.owner, accountId, "1");
  });
  const ids = () => new Set(receiver.requests.map(({ headers }) => headers["webhook-id"]));

  test("is logged, and tried again under the same id until it is taken", async () => {
    await deliver();
    expect(await logOf(webhook)).toMatchObject([
      { attempts: 1, lastAnswer: "HTTP 500", deliveredAt: null },
    ]);

    receiver.answer = [204];
    world.pass({ seconds: 4 });
    expect(await deliver()).toHaveLength(1);
    world.pass({ seconds: 1 });
    expect(await deliver()).toHaveLength(2);

    expect(ids().size).toBe(1);
    expect(await logOf(webhook)).toMatchObject([
      { attempts: 2, deliveredAt: world.now, nextAttemptAt: null },
    ]);
  });

  test("is given up after twelve attempts, and can then be sent again by hand", async () => {
    for (let turn = 0; turn < 14; turn++) {
      await deliver();
      world.pass({ hours: 10 });
    }
    expect(receiver.requests).toHaveLength(12);

    await travelTo(world, world.now);
    receiver.answer = [200];
    await bank.owner.do(redeliver, { deliveryId: (await logOf(webhook))[0].id });

    expect([(await deliver()).length, ids().size]).toEqual([13, 1]);
    expect(await logOf(webhook)).toMatchObject([{ lastAnswer: "HTTP 200" }]);
  });

  test("is not led elsewhere by a redirect", async () => {
    const elsewhere = await useReceiver();
    receiver.answer = [307, { Location: elsewhere.url }];

    await deliver();

    expect(elsewhere.connections).toBe(0);
    expect(await logOf(webhook)).toMatchObject([{ lastAnswer: "HTTP 307", deliveredAt: null }]);
  });
});

test("a bank whose receiver is slow does not hold up another's deliveries", async () => {
  const [other, prompt] = [await openBank(world), await useReceiver()];
  await listen("entry.posted");
  await listen("account.opened", other, prompt.url);
  for (const amount of ["1", "2"]) await payIn(bank.owner, accountId, amount);
  world.pass({ seconds: 1 });
  await other.open();

  const stall = receiver.stallNext();
  const slow = deliverNextWebhook(world.runtime);
  const answer = await stall;
  await deliverNextWebhook(world.runtime);
  answer();
  await slow;

  expect([receiver.requests.length, prompt.requests.length]).toEqual([1, 1]);
});

describe("a loopback listener", () => {
  test("cannot be named unless the host allows it", async () => {
    world.runtime.site.webhookNetworks = [];

    await expect(listen("entry.posted")).rejects.toMatchObject({ code: "target-refused" });
  });

  test.for(["127.0.0.1", "localhost"])("is checked again on connecting to %s", async (host) => {
    const webhook = await listen("entry.posted", bank, receiver.url.replace("127.0.0.1", host));
    await payIn(bank.owner, accountId, "1");

    world.runtime.site.webhookNetworks = [];
    await deliver();
    expect(receiver.connections).toBe(0);
    expect((await logOf(webhook))[0].lastAnswer).toMatch(/loopback, private or reserved/);

    world.runtime.site.webhookNetworks = ["127.0.0.1"];
    world.pass({ seconds: 5 });
    expect(await deliver()).toHaveLength(1);
  });
});
