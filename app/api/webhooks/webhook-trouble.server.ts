import { z } from "zod";
import type { JobContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { bankJob, operation } from "~/access/operation.server";
import { exempt, listed, ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import type { Database } from "~db/connection";

const DAY_MS = 24 * 60 * 60 * 1000;

/** For update, which waits for the postings that are queuing events, and holds back the next. */
function lockWebhook(
  db: Database,
  id: string,
): Promise<{ url: string; stoppedAt: Date | null; troubleToldAt: Date | null } | undefined> {
  return db
    .selectFrom("webhooks")
    .select(["url", "stoppedAt", "troubleToldAt"])
    .where("id", "=", id)
    .forUpdate()
    .executeTakeFirst();
}

/** Stops a webhook whose receiver is gone or has taken nothing for days, and tells the owners. */
export const handleWebhookTrouble = bankJob({
  name: "webhook.stop-if-failing",
  input: z.object({
    bankId: listed("bank"),
    webhookId: exempt(z.uuid(), "Row security keeps it within the bank."),
  }),
  async run(context): Promise<void> {
    const { db, now, input, audit } = context;
    const { webhookId } = input;
    const deliveries = db.selectFrom("webhookDeliveries").where("webhookId", "=", webhookId);
    const troubled = await deliveries
      .select(["id", "trouble", "queuedAt"])
      .where("trouble", "is not", null)
      .orderBy("queuedAt", "desc")
      .execute();
    const webhook = await lockWebhook(db, webhookId);
    if (!webhook || !troubled[0]) return;
    await db
      .updateTable("webhookDeliveries")
      .set({ trouble: null })
      .where(
        "id",
        "in",
        deliveries.select("id").where("trouble", "is not", null).forUpdate().skipLocked(),
      )
      .execute();
    audit.created("webhook", webhookId);
    if (webhook.stoppedAt) return;

    const isGone = troubled.some(({ trouble }) => trouble === "gone");
    const tookAnother = await deliveries
      .select("id")
      .where("deliveredAt", ">", troubled[0].queuedAt)
      .limit(1)
      .executeTakeFirst();
    const { host } = new URL(webhook.url);
    audit({ host, stopped: isGone || !tookAnother });

    if (isGone || !tookAnother) {
      await stop(context, webhookId);
      const why = isGone ? "has answered that it is gone" : "has taken no event for over a day";
      await tell(
        context,
        webhookId,
        "A webhook has stopped",
        `${host} ${why}, so nothing more is sent to it. Its events are kept for 30 days, and go out when you start it again.`,
      );
    } else if (!webhook.troubleToldAt || now.getTime() - webhook.troubleToldAt.getTime() > DAY_MS) {
      await tell(
        context,
        webhookId,
        "An event could not be delivered",
        `${host} takes other events, but one has been given up. You can send it again from the log. You are told of this at most once a day.`,
      );
    }
  },
});

async function stop({ db, now }: JobContext, webhookId: string): Promise<void> {
  await db.updateTable("webhooks").set({ stoppedAt: now }).where("id", "=", webhookId).execute();
  const waiting = db
    .selectFrom("webhookDeliveries")
    .select("id")
    .where("webhookId", "=", webhookId)
    .where("nextAttemptAt", "is not", null);
  // Postings wait for us, so we wait for no delivery that is on its way. The worker passes it over.
  await db
    .updateTable("webhookDeliveries")
    .set({ nextAttemptAt: null })
    .where("id", "in", waiting.forUpdate().skipLocked())
    .execute();
}

async function tell(
  context: JobContext,
  webhookId: string,
  subject: string,
  what: string,
): Promise<void> {
  const { db, now, bank, site } = context;
  const link = { label: "See its log", url: `${site.publicUrl}/webhooks/${webhookId}` };
  await tellOwners(context, bank.id, { from: bank.name, subject, what, link });
  await db
    .updateTable("webhooks")
    .set({ troubleToldAt: now })
    .where("id", "=", webhookId)
    .execute();
}

export const resumeWebhook = operation({
  name: "webhook.resume",
  permission: "webhook.manage",
  input: z.object({ webhookId: ref("webhook") }),
  async run({ db, now, input: { webhookId }, audit }): Promise<void> {
    const webhook = await lockWebhook(db, webhookId);
    if (!webhook?.stoppedAt) throw new Refusal("not-stopped", "This webhook is running.");
    await db
      .updateTable("webhooks")
      .set({ stoppedAt: null, quietUntil: null })
      .where("id", "=", webhookId)
      .execute();
    const { numUpdatedRows } = await db
      .updateTable("webhookDeliveries")
      .set({ attempts: 0, nextAttemptAt: now, trouble: null })
      .where("webhookId", "=", webhookId)
      .where("deliveredAt", "is", null)
      .executeTakeFirstOrThrow();
    audit({ host: new URL(webhook.url).host, sentAgain: Number(numUpdatedRows) });
  },
});
