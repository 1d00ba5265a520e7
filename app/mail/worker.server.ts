import type { Logger } from "pino";
import type { Runtime } from "~/access/runtime";
import { deliverNext } from "./delivery.server";
import type { Transport } from "./transport.server";

const LANES = 3;
// Finds retries, and mail that another process queued.
const POLL_MS = 1000;

/** Sends queued mail at once, a few at a time. Returns a function that finishes and stops. */
export function startMailWorker(
  runtime: Runtime,
  transport: Transport,
  log: Logger,
): () => Promise<void> {
  const lanes = new Set<Promise<void>>();
  let stopping = false;

  async function drain(): Promise<void> {
    try {
      while (!stopping && (await deliverNext(runtime, transport, log))) wake();
    } catch (error) {
      log.warn({ err: error }, "the mail queue could not be read");
    }
  }

  function wake(): void {
    if (stopping || lanes.size >= LANES) return;
    const lane: Promise<void> = drain().finally(() => lanes.delete(lane));
    lanes.add(lane);
  }

  runtime.events.on("mail-queued", wake);
  const poll = setInterval(wake, POLL_MS);
  wake();

  return async () => {
    stopping = true;
    clearInterval(poll);
    runtime.events.off("mail-queued", wake);
    await Promise.all(lanes);
  };
}
