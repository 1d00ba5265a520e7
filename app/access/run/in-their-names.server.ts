import type { Runtime } from "../model/runtime";
import { Trail } from "./audit.server";
import type { Job } from "./job.server";
import { type CheckAndRun, MustGoAlone, runAsSet, type Settled } from "./set.server";
import { inTransaction } from "./transaction.server";

export type SetUpCall = Pick<Job, "operation" | "call" | "actor" | "signedBy" | "wasApproved">;

const MOST_IN_A_SET = 64;

/** Runs calls of one bank in their order, as many to a transaction as it takes, and says what became of each. */
export async function runInSets(
  calls: SetUpCall[],
  bankId: string,
  runtime: Runtime,
  checkAndRun: CheckAndRun,
): Promise<Settled[]> {
  const jobOf = (one: SetUpCall): Job => ({
    ...one,
    caller: null,
    approver: null,
    trail: new Trail(one.operation, one.call, runtime.vault, one.actor),
  });
  const alone = async (job: Job): Promise<Settled[]> =>
    Promise.allSettled([
      inTransaction(job.operation, job.trail, runtime, (transaction) =>
        checkAndRun(job, transaction),
      ),
    ]);

  const settled: Settled[] = [];
  while (settled.length < calls.length) {
    const set = calls.slice(settled.length, settled.length + MOST_IN_A_SET);
    const together = await runAsSet(set.map(jobOf), bankId, runtime, checkAndRun, new Set());
    for (const [index, one] of set.slice(0, together?.length).entries()) {
      const outcome = together?.[index];
      const isFinal =
        outcome && !(outcome.status === "rejected" && outcome.reason instanceof MustGoAlone);
      settled.push(...(isFinal ? [outcome] : await alone(jobOf(one))));
    }
  }
  return settled;
}
