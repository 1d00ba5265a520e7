import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Logger } from "pino";
import { Problem } from "~/access/model/problems";
import type { Call, Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { advanceBatch, recordBatchFailure } from "~/batches/batch-jobs.server";
import {
  advanceStatement,
  recordStatementFailure,
} from "~/clearing/statements/confirm-statement.server";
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

const KINDS = {
  imports: {
    noun: "import",
    done: "booked",
    advance: advanceImport,
    recordFailure: recordImportFailure,
  },
  batches: {
    noun: "batch",
    done: "paid",
    advance: advanceBatch,
    recordFailure: recordBatchFailure,
  },
  statementUploads: {
    noun: "statement",
    done: "booked",
    advance: advanceStatement,
    recordFailure: recordStatementFailure,
  },
};

/** An import, a batch or another bank's statement. */
interface Waiting {
  table: keyof typeof KINDS;
  id: string;
  bankId: string;
  bytes: number;
  sender: object | null;
}

/** Large files go one at a time, for the sake of memory. Small ones have a lane that those leave free. */
export function startFileWorker(runtime: Runtime, log: Logger): () => Promise<void> {
  const busyBanks = new Set<string>();
  const lanes = [true, false].map((isLarge) =>
    repeat("the file worker", POLL_MS, log, (stop) =>
      runFileJobs(runtime, log, stop, { isLarge, busyBanks }),
    ),
  );
  return async () => {
    await Promise.all(lanes.map((stop) => stop()));
  };
}

/** Takes each file that waits as far as it can go, a step for each bank in turn. */
export async function runFileJobs(
  runtime: Runtime,
  log: Logger,
  stop?: AbortSignal,
  lane?: { isLarge: boolean; busyBanks: Set<string> },
): Promise<void> {
  const [rota, stuck] = [new Rota(), new Set<string>()];
  while (!stop?.aborted) {
    const next = rota
      .inOrder(await waitingFiles(runtime))
      .find(
        ({ id, bankId, bytes }) =>
          !stuck.has(id) &&
          (!lane || (lane.isLarge === bytes > LARGE_FILE_BYTES && !lane.busyBanks.has(bankId))),
      );
    if (!next) return;

    rota.noteTurn(next.bankId);
    lane?.busyBanks.add(next.bankId);
    const advanced = await step(runtime, log, next, stop).finally(() =>
      lane?.busyBanks.delete(next.bankId),
    );
    if (!advanced) stuck.add(next.id);
  }
}

async function waitingFiles({ db }: Runtime): Promise<Waiting[]> {
  const { rows } = await sql<Waiting>`
    select 'imports' as table, id, bank_id, coalesce(octet_length(content), 0) as bytes, uploaded_at as at, null as sender
    from imports where status in ('checking', 'booking', 'inviting')
    union all
    select 'batches', b.id, b.bank_id, octet_length(content), sent_at,
           json_build_object('name', l.name, 'email', l.email, 'kind', l.kind,
             'isActive', coalesce(suspended_at, operator_suspended_at, removed_at) is null)
    from batches b join logins l on l.id = sent_by where status in ('checking', 'paying')
    union all
    select 'statementUploads', id, bank_id, octet_length(content), sent_at, null from statement_uploads where status = 'booking'
    order by at`.execute(db);
  return rows;
}

/** False if it can go no further just now. One that a crash cuts off simply starts again. */
async function step(
  runtime: Runtime,
  log: Logger,
  { table, id, bankId, bytes, sender }: Waiting,
  stop: AbortSignal | undefined,
): Promise<boolean> {
  const { noun, done, ...operations } = KINDS[table];
  const requestId = randomUUID();
  let shown = 0;
  const onProgress = async (share: number): Promise<void> => {
    // Ends the transaction, so that a long one does not hold up a shutdown.
    stop?.throwIfAborted();
    const progress = Math.floor(share * 100);
    if (progress !== shown)
      await runtime.db.updateTable(table).set({ progress }).where("id", "=", id).execute();
    shown = progress;
  };
  const call = (input: object): Call => ({
    ...hostCall(noun, { bankId, [`${noun}Id`]: id, sender, ...input }, requestId),
    onProgress,
  });

  try {
    const advance = (): Promise<boolean> => perform(operations.advance, call({}), runtime);
    return await (bytes > LEAN_HEAP_BYTES ? onLeanHeap(advance) : advance());
  } catch (error) {
    if (stop?.aborted || isDatabaseAway(error)) return false;
    // The next try reads the sender's permits afresh.
    if (error instanceof Problem && error.code === "rights-changed") return false;
    if (!(error instanceof Problem))
      log.error({ err: error, [`${noun}Id`]: id, requestId }, `the ${noun} failed`);
    const message =
      error instanceof Problem
        ? error.message
        : `It stopped at a fault, and nothing was ${done}. Check it again. The host's log has it as ${requestId}.`;
    await perform(operations.recordFailure, call({ message }), runtime);
    return false;
  }
}
