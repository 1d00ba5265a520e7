import { randomBytes, randomUUID } from "node:crypto";
import { sql } from "kysely";
import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import { webhookSealLabel } from "~/outbox/webhooks/deliver-webhook.server";
import { WEBHOOK_EVENTS } from "~/outbox/webhooks/events.server";
import { whyLiteralRefused } from "~/outbox/webhooks/target-guard.server";
import { listQuery } from "~/values/list-query.server";
import { text, ticked } from "~/values/text";
import { takeTurns } from "~db/locks";
import { pageOf } from "~db/paging";

const MOST_WEBHOOKS = 10;
const OVERLAP_MS = 24 * 60 * 60 * 1000;
const MANAGES = { permission: "webhook.manage" } as const;
const AN_ADDRESS =
  "Enter an address such as https://www.bank.example/hooks, with no user name or password in it.";

const target = text(500, AN_ADDRESS).refine((typed) => {
  const url = URL.canParse(typed) ? new URL(typed) : null;
  return url !== null && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}, AN_ADDRESS);

const newSigningSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;

export const listWebhooks = operation({
  ...MANAGES,
  name: "webhook.list",
  reads: true,
  sensitive: true,
  input: z.object({}),
  run: async ({ db }) => ({
    events: WEBHOOK_EVENTS,
    webhooks: await db
      .selectFrom("webhooks")
      .select(["id", "url", "events", "stoppedAt"])
      .orderBy("createdAt")
      .execute(),
  }),
});

export const createWebhook = operation({
  ...MANAGES,
  name: "webhook.create",
  sensitive: true,
  input: z.object({
    url: target,
    events: ticked("Tick at least one.").pipe(
      z.array(z.enum(WEBHOOK_EVENTS, { error: "Tick only the events that are shown." })),
    ),
  }),
  async run(context): Promise<{ webhookId: string; secret: string }> {
    const { db, now, vault, site, input, bank, caller, audit } = context;
    const url = new URL(input.url);
    const refusal = whyLiteralRefused(url, site.webhookNetworks ?? []);
    if (refusal) throw new Refusal("target-refused", refusal, "url");
    await takeTurns(db, `webhooks of ${bank.id}`);
    if ((await db.selectFrom("webhooks").select("id").execute()).length >= MOST_WEBHOOKS)
      throw new Refusal("too-many-webhooks", `A bank has at most ${MOST_WEBHOOKS} webhooks.`);

    const [id, secret] = [randomUUID(), newSigningSecret()];
    await db
      .insertInto("webhooks")
      .values({
        id,
        bankId: bank.id,
        url: url.href,
        events: input.events,
        sealedSecret: vault.seal(webhookSealLabel(id), secret),
        createdAt: now,
      })
      .execute();
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A webhook has been added",
      what: `${caller.name} has the bank's events sent to ${url.host}.`,
    });
    audit.created("webhook", id);
    audit({ host: url.host, events: input.events });
    return { webhookId: id, secret };
  },
});

export const viewWebhook = operation({
  ...MANAGES,
  name: "webhook.view",
  reads: true,
  input: z.object({ webhookId: ref("webhook"), after: listQuery.after, before: listQuery.before }),
  async run({ db, now, input, bank }) {
    const log = db
      .selectFrom("webhookDeliveries")
      .select([
        "id",
        "event",
        "payload",
        "queuedAt",
        "attempts",
        "nextAttemptAt",
        "deliveredAt",
        "lastAnswer",
      ])
      .where("webhookId", "=", input.webhookId);
    return {
      webhook: await db
        .selectFrom("webhooks")
        .select(["url", "events", "stoppedAt"])
        .select(
          sql<Date | null>`case when old_secret_until > ${now} then old_secret_until end`.as(
            "oldSecretUntil",
          ),
        )
        .where("id", "=", input.webhookId)
        .executeTakeFirstOrThrow(),
      deliveries: await pageOf(
        log,
        sql.ref("id"),
        { by: sql.ref("queuedAt"), type: "timestamptz", descending: true },
        input,
      ),
      bank: { locale: bank.locale, timeZone: bank.timeZone },
    };
  },
});

/** Under the same id, so that a receiver can tell that it has had it. */
export const redeliver = operation({
  ...MANAGES,
  name: "webhook.redeliver",
  input: z.object({ deliveryId: ref("delivery") }),
  async run({ db, now, input }): Promise<void> {
    const { stoppedAt } = await db
      .selectFrom("webhookDeliveries")
      .innerJoin("webhooks", "webhooks.id", "webhookDeliveries.webhookId")
      .select("stoppedAt")
      .where("webhookDeliveries.id", "=", input.deliveryId)
      .executeTakeFirstOrThrow();
    if (stoppedAt)
      throw new Refusal("webhook-stopped", "This webhook has stopped. Start it again first.");
    await db
      .updateTable("webhookDeliveries")
      .set({ attempts: 0, nextAttemptAt: now })
      .where("id", "=", input.deliveryId)
      .execute();
  },
});

/** For a day both secrets sign, so that the receiver can change over without missing an event. */
export const rotateWebhookSecret = operation({
  ...MANAGES,
  name: "webhook.rotate-secret",
  sensitive: true,
  input: z.object({ webhookId: ref("webhook") }),
  activity: "revoke-access",
  async run(context): Promise<{ webhookId: string; secret: string }> {
    const { db, now, vault, input, bank, caller, audit, review } = context;
    const { webhookId } = input;
    const secret = newSigningSecret();
    const { url } = await db
      .updateTable("webhooks")
      .set((eb) => ({
        sealedOldSecret: eb.ref("sealedSecret"),
        oldSecretUntil: new Date(now.getTime() + OVERLAP_MS),
        sealedSecret: vault.seal(webhookSealLabel(webhookId), secret),
      }))
      .where("id", "=", webhookId)
      .returning("url")
      .executeTakeFirstOrThrow();
    review({
      title: "Replace this webhook's secret?",
      facts: [["Address", url]],
      warnings: [
        "For 24 hours each delivery carries two signatures, the new secret's and the present one's. Your receiver must accept a delivery when either of them matches.",
        "An earlier secret that still signs ends at once.",
      ],
      confirmLabel: "Replace secret",
    });
    const { host } = new URL(url);
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A webhook has a new secret",
      what: `${caller.name} has replaced the secret for ${host}. The old one ends in 24 hours.`,
    });
    audit({ host });
    return { webhookId, secret };
  },
});

export const deleteWebhook = operation({
  ...MANAGES,
  name: "webhook.delete",
  input: z.object({ webhookId: ref("webhook") }),
  activity: "revoke-access",
  async run({ db, input, audit, review }): Promise<void> {
    const { url } = await db
      .selectFrom("webhooks")
      .select("url")
      .where("id", "=", input.webhookId)
      .executeTakeFirstOrThrow();
    review({
      title: "Delete this webhook?",
      facts: [["Address", url]],
      warnings: ["Its log goes with it, and so does whatever has not been delivered."],
      confirmLabel: "Delete webhook",
      destructive: true,
    });
    await db.deleteFrom("webhooks").where("id", "=", input.webhookId).execute();
    audit({ host: new URL(url).host });
  },
});
