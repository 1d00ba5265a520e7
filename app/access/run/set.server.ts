import { sql } from "kysely";
import { type Database, isRolledBack } from "~db/connection";
import { deferred } from "~db/prepared";
import { SharedTransaction } from "~db/shared-transaction";
import { roleOf } from "~db/tenant";
import type { Wanted } from "../model/chain";
import { PayeeRefusal, Problem } from "../model/problems";
import type { Announcement, Runtime } from "../model/runtime";
import { wantedBy } from "../references/chains.server";
import { findAhead } from "../references/find-records.server";
import { inputOf } from "../references/input";
import { UncountedPayee } from "../references/payee-lookups.server";
import type { Outcome } from "./four-eyes.server";
import { keysAhead } from "./idempotency.server";
import type { Job } from "./job.server";
import { ReviewNeeded } from "./review.server";
import type { Transaction } from "./transaction.server";

/** After this it takes up no more calls, and commits what it has. */
const LONGEST_SET_MS = 50;

// One account that is locked elsewhere must not keep the other calls waiting. And all is looked up
// by key, so no plan that is made while a table is small may go on reading all of it.
const beginSet = deferred(
  "setting",
  () =>
    sql`select set_config('lock_timeout', '200', true), set_config('enable_seqscan', 'off', true)`,
);

/** Ends a call's part in a set, having changed nothing. */
export class MustGoAlone extends Error {}

export type Settled = PromiseSettledResult<Outcome<unknown>>;
export type CheckAndRun = (job: Job, transaction: Transaction) => Promise<Outcome<unknown>>;

const isAnAnswer = (error: unknown): boolean =>
  [Problem, ReviewNeeded, UncountedPayee, MustGoAlone].some((kind) => error instanceof kind);

/**
 * Runs the first of some calls, in order, in one transaction, and says what became of each once
 * that has committed. Null if it was rolled back, and they must run singly.
 */
export async function runAsSet(
  jobs: Job[],
  bankId: string,
  runtime: Runtime,
  checkAndRun: CheckAndRun,
  /** The callers whom a payee has refused since their count was read. It adds to them. */
  refusedByPayee: Set<string | undefined>,
): Promise<Settled[] | null> {
  const announced = new Set<Announcement>();
  const settled: Settled[] = [];
  let isCommitting = false;

  async function run(real: Database): Promise<void> {
    await beginSet(real, {});
    const wanted = jobs.map(wantedByJob);
    const placesOf = await findAhead(real, wanted.flat(), bankId);
    const accountIds = wanted.map((own) =>
      placesOf(own).flatMap(({ accountId }) => accountId ?? []),
    );
    const keysOf = await keysAhead(
      real,
      jobs.map((job) => ({ key: job.call.idempotencyKey, ...job })),
    );
    const shared = new SharedTransaction(
      real,
      roleOf({ role: "bank", id: bankId }),
      accountIds.flat(),
    );
    const { db } = shared;
    const transaction = {
      db,
      runtime,
      announced,
      keys: keysOf(db),
      find: async (own: Wanted[]) => placesOf(own),
    };

    let deadline = Number.POSITIVE_INFINITY;
    for (const [index, job] of jobs.entries()) {
      try {
        // That refusal is counted only after the commit, and their next try must meet the count.
        if (refusedByPayee.has(job.actor?.id)) throw new MustGoAlone();
        const value = await shared.member(accountIds[index] ?? [], () =>
          checkAndRun(job, transaction),
        );
        settled.push({ status: "fulfilled", value });
      } catch (reason) {
        if (!isAnAnswer(reason)) throw reason;
        if (reason instanceof PayeeRefusal) refusedByPayee.add(job.actor?.id);
        settled.push({ status: "rejected", reason });
      }
      deadline = Math.min(deadline, performance.now() + LONGEST_SET_MS);
      if (performance.now() > deadline) break;
    }
    await shared.flush();
    isCommitting = true;
  }

  try {
    await runtime.db.transaction().setIsolationLevel("read committed").execute(run);
  } catch (reason) {
    // A commit whose answer was lost may have happened, so nothing may be run again.
    if (!isCommitting || isRolledBack(reason)) return null;
    return settled.map(() => ({ status: "rejected", reason }));
  }
  for (const announcement of announced) runtime.events.emit(announcement);
  return settled;
}

/** Bad input wants nothing. Its own turn says what is wrong with it. */
function wantedByJob(job: Job): Wanted[] {
  try {
    return wantedBy(job.operation, inputOf(job));
  } catch {
    return [];
  }
}
