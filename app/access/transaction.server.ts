import type { Database } from "~db/connection";
import type { Tenant } from "~db/tenant";
import type { Trail } from "./audit.server";
import type { Caller } from "./caller.server";
import type { Context } from "./context.server";
import type { Operation, Rules } from "./operation.server";
import { FailedAttempt } from "./problems";
import { requireConfirmation } from "./review.server";
import type { Announcement, Call, Runtime } from "./runtime";

export function tenantOf(operation: Rules, caller: Caller | null): Tenant {
  if (operation.kind === "login" || !caller) return { role: "identity" };
  return caller.bank ? { role: "bank", id: caller.bank.id } : { role: "customer", id: caller.id };
}

/**
 * Runs `work` in one transaction. It commits on success and on a failed attempt, and otherwise
 * rolls back. What was announced is passed on only after the commit.
 */
export async function inTransaction<Result>(
  { operation, call, trail }: { operation: Operation; call: Call; trail: Trail },
  runtime: Runtime,
  work: (db: Database, contextAt: (now: Date) => Context) => Promise<Result>,
): Promise<Result> {
  const announced = new Set<Announcement>();
  const { networkAddress, userAgent, browserToken } = call;
  const builder = runtime.db.transaction();
  // One snapshot for a whole read, so that a balance agrees with the lines shown beside it.
  const transaction = operation.reads
    ? builder.setAccessMode("read only").setIsolationLevel("repeatable read")
    : builder.setIsolationLevel("read committed");

  const outcome = await transaction.execute(async (db) => {
    const contextAt = (now: Date): Context => ({
      db,
      now,
      vault: runtime.vault,
      site: runtime.site,
      client: { networkAddress, userAgent, browserToken },
      audit: trail.audit,
      review: (review) => requireConfirmation(review, call),
      announce: (announcement) => announced.add(announcement),
    });
    try {
      return { result: await work(db, contextAt) };
    } catch (error) {
      if (!(error instanceof FailedAttempt)) throw error;
      trail.audit({ code: error.code });
      await trail.write(db, "denied", runtime.clock());
      return { failure: error };
    }
  });

  for (const announcement of announced) runtime.events.emit(announcement);
  if ("failure" in outcome) throw outcome.failure;
  return outcome.result;
}
