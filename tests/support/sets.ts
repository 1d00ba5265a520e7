import { vi } from "vitest";
import { deposit } from "~/counter/deposit.server";
import { UNCONFIRMED } from "./money";
import { query } from "./sql";

/** A key as a caller. Signatures have tests of their own, so its proof is taken as read. */
export function asCaller({ world, kind, keyId }) {
  const person = world.person();
  const key = { kind, keyId, shows: () => true };
  return { do: (operation, input, call) => person.do(operation, input, { key, ...call }) };
}

/** A node puts a caller in their bank's lane from their second call on. */
export const introduce = (callers, accountId) =>
  Promise.allSettled(
    callers.map((one) => one.do(deposit, { accountId, amount: "1" }, UNCONFIRMED)),
  );

/**
 * Starts calls at one moment, so that the first goes alone and the rest follow as one set. The
 * lane's timers stand still meanwhile, so that a slow machine cannot make those two overlap.
 */
export async function inOneSet(calls) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  try {
    return await Promise.allSettled(calls.map((call) => call()));
  } finally {
    await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(200);
    vi.useRealTimers();
  }
}

/** How many transactions, or savepoints, have written the audit records of these requests. */
export async function writersOf(world, requestPrefix) {
  const rows = await query(
    world,
    `select distinct xmin::text from audit_records where request_id like '${requestPrefix}%'`,
  );
  return rows.length;
}
