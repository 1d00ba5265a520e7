import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { handleWebhookTrouble } from "~/api/webhooks/webhook-trouble.server";
import { deliverNextWebhook } from "~/outbox/webhooks/deliver-webhook.server";
import { LANES, Lanes } from "~/outbox/webhooks/lanes";
import { hostCall } from "./host-call";
import { repeat } from "./repeat";

const POLL_MS = 1000;

export function startWebhookWorker(runtime: Runtime, log: Logger): () => Promise<void> {
  const shared = new Lanes();
  const lanes = Array.from({ length: LANES }, () =>
    repeat("webhook delivery", POLL_MS, log, async (stop) => {
      while (!stop.aborted && (await deliverNextWebhook(runtime, shared)));
    }),
  );
  const watch = repeat("the watch on webhooks", POLL_MS, log, () => tendWebhooks(runtime));
  return async () => {
    await Promise.all([...lanes, watch].map((stop) => stop()));
  };
}

/** Deals with each webhook whose deliveries have met trouble since the last look. */
export async function tendWebhooks(runtime: Runtime): Promise<void> {
  const troubled = await runtime.db
    .selectFrom("webhookDeliveries")
    .select(["bankId", "webhookId"])
    .distinct()
    .where("trouble", "is not", null)
    .execute();
  for (const webhook of troubled)
    await perform(handleWebhookTrouble, hostCall("webhooks", webhook), runtime);
}
