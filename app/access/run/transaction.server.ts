import type { Database } from "~db/connection";
import type { Tenant } from "~db/tenant";
import type { Chain } from "../model/chain";
import { mainChain } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { FailedAttempt, Forbidden, Refusal } from "../model/problems";
import type { Announcement, Runtime } from "../model/runtime";
import { type Find, findRecords } from "../references/find-records.server";
import type { Trail } from "./audit.server";
import { hopefulKeysIn, isUsedKey, type Keys, keysIn } from "./idempotency.server";
import { ReviewNeeded } from "./review.server";

export function tenantOf(operation: Rules, actor: Person | null, chains: Chain[]): Tenant {
  const jobBank = operation.kind === "job" && mainChain(chains)?.bank;
  if (jobBank) return { role: "bank", id: jobBank.id };
  if (operation.kind === "login" || !actor || actor.kind === "operator")
    return { role: "identity" };
  // Viewing as a customer stays within the viewer's bank, so their other banks cannot be read.
  const bank = actor.viewer?.bank ?? actor.bank;
  return bank ? { role: "bank", id: bank.id } : { role: "customer", id: actor.id };
}

export interface Transaction {
  db: Database;
  runtime: Runtime;
  announced: Set<Announcement>;
  find: Find;
  keys: Keys;
}

/**
 * Runs `work` in one transaction. It commits on success and on a failed attempt, and otherwise
 * rolls back. What was announced is passed on only after the commit.
 */
export async function inTransaction<Result>(
  operation: Rules,
  trail: Trail,
  runtime: Runtime,
  work: (transaction: Transaction) => Promise<Result>,
  keysOf: (db: Database) => Keys = keysIn,
): Promise<Result> {
  const announced = new Set<Announcement>();
  const builder = runtime.db.transaction();
  // One snapshot for a whole read, so that a balance agrees with the lines shown beside it.
  const transaction = operation.reads
    ? builder.setAccessMode("read only").setIsolationLevel("repeatable read")
    : builder.setIsolationLevel("read committed");

  const outcome = await transaction
    .execute(async (db) => {
      const find: Find = (wanted, reach) => findRecords(db, wanted, reach);
      try {
        return { result: await work({ db, runtime, announced, find, keys: keysOf(db) }) };
      } catch (error) {
        if (!(error instanceof FailedAttempt)) throw error;
        trail.audit({ code: error.code });
        await trail.write(db, "denied", runtime.clock());
        return { failure: error };
      }
    })
    .catch(refuseIfOvertaken);

  for (const announcement of announced) runtime.events.emit(announcement);
  if ("failure" in outcome) throw outcome.failure;
  return outcome.result;
}

/** For a confirmed posting, which is seldom a repeat. One that does not go through is run again, asking first. */
export const inHopefulTransaction: typeof inTransaction = (operation, trail, runtime, work) =>
  inTransaction(operation, trail, runtime, work, hopefulKeysIn).catch((error: unknown) => {
    const mayBeRepeat =
      isUsedKey(error) ||
      error instanceof Refusal ||
      error instanceof Forbidden ||
      error instanceof ReviewNeeded;
    if (!mayBeRepeat || Object(error).code === "rights-changed") throw error;
    return inTransaction(operation, trail, runtime, work);
  });

// What the database says to a posting that was prepared before its day ended.
const OVERTAKEN = ["interest is due first", "the day has ended"];

/** A posting travels with a later statement, so its failure can surface anywhere up to the commit. */
function refuseIfOvertaken(error: unknown): never {
  if (error instanceof Error && error.message === "the rights have changed")
    throw new Forbidden(
      "rights-changed",
      "Your permits changed while this was under way, so nothing has moved. If you still may, send it again.",
    );
  if (!(error instanceof Error) || !OVERTAKEN.includes(error.message)) throw error;
  throw new Refusal(
    "day-ended",
    "The business day ended while this was being posted, so nothing has moved. Send it again.",
  );
}
