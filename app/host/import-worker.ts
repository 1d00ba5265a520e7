import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Logger } from "pino";
import type { Call, Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { advanceImport, recordImportFailure } from "~/imports/import-jobs.server";
import { isDatabaseAway } from "~db/connection";
import { hostCall } from "./host-call";
import { onLeanHeap } from "./lean-heap";

const LARGE_FILE_BYTES = 256 * 1024;

/** Takes each import that waits as far as it can go. One that a crash cut off simply starts again. */
export async function runImports(runtime: Runtime, log: Logger, stop?: AbortSignal): Promise<void> {
  const { db } = runtime;
  const waiting = db
    .selectFrom("imports")
    .select(["id", "bankId", sql<number>`coalesce(octet_length(content), 0)`.as("bytes")])
    .where("status", "in", ["checking", "booking", "inviting"]);

  for (const { id: importId, bankId, bytes } of await waiting.orderBy("uploadedAt").execute()) {
    const requestId = randomUUID();
    let shown = 0;
    const onProgress = async (share: number): Promise<void> => {
      // Ends the transaction, so that a long import does not hold up a shutdown.
      stop?.throwIfAborted();
      const progress = Math.floor(share * 100);
      if (progress !== shown)
        await db.updateTable("imports").set({ progress }).where("id", "=", importId).execute();
      shown = progress;
    };
    const call = (input: object): Call => ({
      ...hostCall("import", { bankId, importId, ...input }, requestId),
      onProgress,
    });

    try {
      const isWaiting = async (): Promise<boolean> =>
        (await waiting.where("id", "=", importId).executeTakeFirst()) !== undefined;
      const advance = async (): Promise<void> => {
        while (
          !stop?.aborted &&
          (await isWaiting()) &&
          (await perform(advanceImport, call({}), runtime))
        );
      };
      await (bytes > LARGE_FILE_BYTES ? onLeanHeap(advance) : advance());
    } catch (error) {
      if (stop?.aborted || isDatabaseAway(error)) return;
      log.error({ err: error, importId, requestId }, "an import failed");
      await perform(
        recordImportFailure,
        call({
          message: `It stopped at a fault, and nothing was booked. Check it again. The host's log has it as ${requestId}.`,
        }),
        runtime,
      );
    }
  }
}
