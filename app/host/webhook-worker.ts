import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import { deliverNextWebhook } from "~/outbox/webhooks/deliver-webhook.server";
import { repeat } from "./repeat";

// A few at a time, so that one slow receiver does not hold up every bank.
const LANES = 3;
const POLL_MS = 1000;

export function startWebhookWorker(runtime: Runtime, log: Logger): () => Promise<void> {
  const lanes = Array.from({ length: LANES }, () =>
    repeat("webhook delivery", POLL_MS, log, async (stop) => {
      while (!stop.aborted && (await deliverNextWebhook(runtime)));
    }),
  );
  return async () => {
    await Promise.all(lanes.map((stop) => stop()));
  };
}
