import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";

/**
 * Makes changes to a bank's staff, permits and roles take turns. Each can spread to any other
 * person, so it is taken before any of their rows: none then deadlocks or sees a stale picture.
 */
export function lockStaffOf(db: Database, bankId: string): Promise<void> {
  return takeTurns(db, `staff of ${bankId}`);
}
