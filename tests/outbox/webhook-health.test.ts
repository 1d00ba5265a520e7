import { createHmac } from "node:crypto";
import { afterEach, beforeEach, expect, test } from "vitest";
import {
  createWebhook,
  redeliver,
  rotateWebhookSecret,
} from "~/api/webhooks/manage-webhooks.server";
import { resumeWebhook } from "~/api/webhooks/webhook-trouble.server";
import { tendWebhooks } from "~/host/webhook-worker";
import { deliverNextWebhook } from "~/outbox/webhooks/deliver-webhook.server";
import { viewDashboard } from "~/reports/view-dashboard.server";
import { openBank } from "../support/banks";
import { payIn, travelTo } from "../support/money";
import { useReceiver } from "../support/receiver";
import { query, rowsOf } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
const started = world.now;
let owner, accountId, receiver, webhook;
beforeEach(async () => {
  world.runtime.site.webhookNetworks = ["127.0.0.1"];
  const bank = await openBank(world);
  [owner, accountId, receiver] = [bank.owner, await bank.open(), await useReceiver()];
  webhook = await owner.do(createWebhook, { url: receiver.url, events: "entry.posted" });
});
afterEach(async () => {
  await query(world, "delete from webhooks");
  await travelTo(world, started);
});

const happen = () => payIn(owner, accountId, "1");
const wait = (seconds) => travelTo(world, new Date(world.now.getTime() + seconds * 1000));

/** Lets the worker run, and returns how many requests it made. */
async function work() {
  const before = receiver.requests.length;
  while (await deliverNextWebhook(world.runtime));
  await Promise.all([tendWebhooks(world.runtime), tendWebhooks(world.runtime)]);
  return receiver.requests.length - before;
}

async function failEveryAttempt() {
  receiver.answer = [500];
  for (let attempt = 0; attempt < 12; attempt++) {
    await work();
    await wait(10 * 3600);
  }
}

test("410 stops a webhook and tells the owner once, and starting it again loses nothing", async () => {
  receiver.answer = [410];
  await happen();
  await happen();
  expect(await work()).toBe(1);
  await happen();
  await wait(86_400);

  expect(await work()).toBe(0);
  expect(await owner.mail(/webhook has stopped/)).toHaveLength(1);
  expect((await owner.do(viewDashboard)).waiting).toMatchObject([{ to: "/webhooks", count: 1 }]);

  receiver.answer = [200];
  await owner.do(resumeWebhook, webhook);
  expect(await work()).toBe(3);
  expect((await owner.refused(resumeWebhook, webhook)).code).toBe("not-stopped");
});

test.for([
  [503, { "Retry-After": "120" }, 120],
  [429, { "Retry-After": "Tue, 10 Mar 2026 15:05:00 GMT" }, 300],
  [429, { "Retry-After": "99999999999999999999" }, 36_000],
  [429, { "Retry-After": "soon" }, 5],
  [502, {}, 5],
  [504, {}, 5],
])("after %i with %o, no event is sent for %i seconds", async ([status, headers, seconds]) => {
  receiver.answer = [status, headers];
  await happen();
  await happen();
  expect(await work()).toBe(1);
  receiver.answer = [200];
  await happen();

  await wait(seconds - 1);
  expect(await work()).toBe(0);
  await wait(1);
  expect(await work()).toBe(3);
});

test("a delivery that was on its way at the stop is not tried again until the webhook is started", async () => {
  await happen();
  await happen();
  receiver.answer = [410];
  await deliverNextWebhook(world.runtime);
  await wait(5);
  const stalled = receiver.stallNext();
  const onItsWay = deliverNextWebhook(world.runtime);
  const answer = await stalled;
  await tendWebhooks(world.runtime);
  receiver.answer = [500];
  answer();
  await onItsWay;
  await wait(3600);

  expect(await work()).toBe(0);
  const [{ id: deliveryId }] = await rowsOf(world, "webhookDeliveries");
  expect((await owner.refused(redeliver, { deliveryId })).code).toBe("webhook-stopped");
  receiver.answer = [200];
  await owner.do(resumeWebhook, webhook);
  expect(await work()).toBe(2);
});

test("a receiver that always asks for an hour is stopped within two days, though events go on", async () => {
  receiver.answer = [503, { "Retry-After": "3600" }];
  for (let hour = 0; hour < 48; hour++) {
    await happen();
    await work();
    await wait(3600);
  }

  expect(await owner.mail(/webhook has stopped/)).toHaveLength(1);
});

test("a receiver that takes nothing through all twelve attempts is stopped", async () => {
  await happen();
  await failEveryAttempt();
  await happen();

  expect(await work()).toBe(0);
  expect((await owner.mail(/webhook has stopped/))[0].text).toContain("has taken no event");
});

test("an event that is given up while others are taken is told of, and stops nothing", async () => {
  receiver.answer = [500];
  await happen();
  await happen();
  await work();
  await wait(1);
  receiver.answer = [200];
  await happen();
  await work();

  await failEveryAttempt();
  await happen();

  expect(await work()).toBe(1);
  expect(await owner.mail(/could not be delivered/)).toHaveLength(1);
  expect(await owner.mail(/webhook has stopped/)).toEqual([]);
});

test("a replaced secret signs beside the new one for 24 hours", async () => {
  const { secret } = await owner.do(rotateWebhookSecret, webhook);
  async function signers() {
    await happen();
    await work();
    const { headers, body } = receiver.requests.at(-1);
    const signatureBy = (one) =>
      createHmac("sha256", Buffer.from(one.slice("whsec_".length), "base64"))
        .update(`${headers["webhook-id"]}.${headers["webhook-timestamp"]}.${body}`)
        .digest("base64");
    return headers["webhook-signature"]
      .split(" ")
      .map((offered) =>
        [secret, webhook.secret].find((one) => offered === `v1,${signatureBy(one)}`),
      );
  }

  await wait(86_399);
  expect(await signers()).toEqual([secret, webhook.secret]);
  await wait(1);
  expect(await signers()).toEqual([secret]);
  expect(await owner.mail(/new secret/)).toHaveLength(1);
});
