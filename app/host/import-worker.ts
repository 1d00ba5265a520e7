import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Logger } from "pino";
import type { Call, Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { advanceImport, recordImportFailure } from "~/imports/import-jobs.server";
import { Rota } from "~/outbox/rota";
import { isDatabaseAway } from "~db/connection";
import { hostCall } from "./host-call";
import { onLeanHeap } from "./lean-heap";
import { repeat } from "./repeat";

const LARGE_FILE_BYTES = 256 * 1024;
// A lean heap is collected often, and every page waits meanwhile.
const LEAN_HEAP_BYTES = 2 * 1024 * 1024;
const POLL_MS = 1000;

interface Waiting {
  importId: string;
  bankId: string;
  bytes: number;
}

/** Large files go one at a time, for the sake of memory. Small ones have a lane that those leave free. */
export function startImportWorker(runtime: Runtime, log: Logger): () => Promise<void> {
  const busyBanks = new Set<string>();
  const lanes = [true, false].map((isLarge) =>
    repeat("the import worker", POLL_MS, log, (stop) =>
      runImports(runtime, log, stop, { isLarge, busyBanks }),
    ),
  );
  return async () => {
    await Promise.all(lanes.map((stop) => stop()));
  };
}

/** Takes each import that waits as far as it can go, a step for each bank in turn. */
export async function runImports(
  runtime: Runtime,
  log: Logger,
  stop?: AbortSignal,
  lane?: { isLarge: boolean; busyBanks: Set<string> },
): Promise<void> {
  const [rota, stuck] = [new Rota(), new Set<string>()];
  while (!stop?.aborted) {
    const next = rota
      .inOrder(await waitingImports(runtime))
      .find(
        ({ importId, bankId, bytes }) =>
          !stuck.has(importId) &&
          (!lane || (lane.isLarge === bytes > LARGE_FILE_BYTES && !lane.busyBanks.has(bankId))),
      );
    if (!next) return;

    rota.noteTurn(next.bankId);
    lane?.busyBanks.add(next.bankId);
    const advanced = await step(runtime, log, next, stop).finally(() =>
      lane?.busyBanks.delete(next.bankId),
    );
    if (!advanced) stuck.add(next.importId);
  }
}

function waitingImports({ db }: Runtime): Promise<Waiting[]> {
  return db
    .selectFrom("imports")
    .select(["id as importId", "bankId"])
    .select(sql<number>`coalesce(octet_length(content), 0)`.as("bytes"))
    .where("status", "in", ["checking", "booking", "inviting"])
    .orderBy("uploadedAt")
    .execute();
}

/** False if it can go no further just now. One that a crash cuts off simply starts again. */
async function step(
  runtime: Runtime,
  log: Logger,
  { importId, bankId, bytes }: Waiting,
  stop: AbortSignal | undefined,
): Promise<boolean> {
  const requestId = randomUUID();
  let shown = 0;
  const onProgress = async (share: number): Promise<void> => {
    // Ends the transaction, so that a long import does not hold up a shutdown.
    stop?.throwIfAborted();
    const progress = Math.floor(share * 100);
    if (progress !== shown)
      await runtime.db
        .updateTable("imports")
        .set({ progress })
        .where("id", "=", importId)
        .execute();
    shown = progress;
  };
  const call = (input: object): Call => ({
    ...hostCall("import", { bankId, importId, ...input }, requestId),
    onProgress,
  });

  try {
    const advance = (): Promise<boolean> => perform(advanceImport, call({}), runtime);
    return await (bytes > LEAN_HEAP_BYTES ? onLeanHeap(advance) : advance());
  } catch (error) {
    if (stop?.aborted || isDatabaseAway(error)) return false;
    log.error({ err: error, importId, requestId }, "an import failed");
    const message = `It stopped at a fault, and nothing was booked. Check it again. The host's log has it as ${requestId}.`;
    await perform(recordImportFailure, call({ message }), runtime);
    return false;
  }
}
