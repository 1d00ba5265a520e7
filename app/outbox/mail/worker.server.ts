import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import { deliverDue, type Lane } from "./delivery.server";
import type { Transport } from "./transport.server";

// A lane holds one database connection. The last two open only while the others are busy, so that
// a code never waits for bulk mail that a slow server is sitting on.
const LANES: Lane[] = [
  { atOnce: 3 },
  { atOnce: 3 },
  { atOnce: 2, urgentOnly: true },
  { atOnce: 2, urgentOnly: true },
];
const MOST_A_TURN = 24;
// Finds retries, and mail that another process queued.
const POLL_MS = 1000;

/** Sends queued mail at once, a few at a time. Returns a function that finishes and stops. */
export function startMailWorker(
  runtime: Runtime,
  transport: Transport,
  log: Logger,
): () => Promise<void> {
  const busy = new Map<Lane, Promise<void>>();
  let stopping = false;

  async function drain(lane: Lane): Promise<void> {
    let most = lane.atOnce;
    while (!stopping) {
      const outcomes = await deliverDue(runtime, transport, log, { ...lane, most });
      // It takes more only while the server gets through them, since nobody else can send what it holds.
      most = outcomes.length < most ? lane.atOnce : Math.min(2 * most, MOST_A_TURN);
      // While the server is down one try a poll is enough, and the backlog stays due for its return.
      if (outcomes.every((outcome) => outcome === "server")) return;
      if (outcomes.length >= lane.atOnce) wake();
    }
  }

  function wake(): void {
    const lane = LANES.find((one) => !busy.has(one));
    if (stopping || !lane) return;
    const draining = drain(lane)
      .catch((error: unknown) => log.warn({ err: error }, "the mail queue could not be read"))
      .finally(() => busy.delete(lane));
    busy.set(lane, draining);
  }

  runtime.events.on("mail-queued", wake);
  const poll = setInterval(wake, POLL_MS);
  wake();

  return async () => {
    stopping = true;
    clearInterval(poll);
    runtime.events.off("mail-queued", wake);
    await Promise.all(busy.values());
    transport.hangUp?.();
  };
}
