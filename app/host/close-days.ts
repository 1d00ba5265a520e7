import { randomUUID } from "node:crypto";
import type { Logger } from "pino";
import type { Call, Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import type { Progress } from "~/day-close/close-step.server";
import { closeStep, firstOpenDay, recordCloseFailure } from "~/day-close/close-step.server";
import { businessDate } from "~/values/business-date";
import { hostCall } from "./host-call";
import { payDueOrders } from "./standing-orders";

export interface Closed {
  days: number;
  /** The names of the banks whose close stopped at a fault. */
  failed: string[];
}

/** Closes every finished business day that is still open, bank by bank, and then pays the standing orders. One bank's fault stops no other. */
export async function closeFinishedDays(
  runtime: Runtime,
  log: Logger,
  stop?: AbortSignal,
): Promise<Closed> {
  const closed: Closed = { days: 0, failed: [] };
  const banks = await runtime.db
    .selectFrom("banks")
    .select([
      "id",
      "name",
      "timeZone",
      "earliestDate",
      "closedThrough",
      "createdAt",
      "closeFailure",
    ])
    .execute();

  for (const bank of banks.filter(
    (one) => firstOpenDay(one) < businessDate(one, runtime.clock()),
  )) {
    const requestId = randomUUID();
    const call = (input: object): Call =>
      hostCall("day close", { bankId: bank.id, ...input }, requestId);
    let failureShown = bank.closeFailure !== null;
    try {
      let progress: Progress | undefined;
      while (!progress?.finished && !stop?.aborted) {
        progress = await perform(closeStep, call({ place: progress?.place }), runtime);
        if (!progress.closedDay) continue;
        closed.days++;
        failureShown = false;
      }
    } catch (error) {
      closed.failed.push(bank.name);
      log.error({ err: error, bankId: bank.id, requestId }, "the day close failed");
      // The owner is told that it failed. What failed is for the host's log.
      const message = `The close stopped at a fault. The operator of the host can find it in the log as ${requestId}.`;
      if (!failureShown) await perform(recordCloseFailure, call({ message }), runtime);
    }
  }
  await payDueOrders(runtime, log, stop);
  return closed;
}
