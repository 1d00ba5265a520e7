import type { Caller } from "./caller.server";
import { parseFields } from "./input";
import type { Rules } from "./operation.server";
import { Refusal } from "./problems";
import { type Limit, spend, trySpend } from "./rate-limit.server";
import { ReviewNeeded } from "./review.server";
import type { Call, Runtime } from "./runtime";

const HOURLY = { windowMinutes: 60, message: "You have looked up too many account numbers." };
const FIRST_LOOK: Limit = { ...HOURLY, name: "payee-seen", allowed: 1 };
const BY_CUSTOMER: Limit = { ...HOURLY, name: "payees", allowed: 20 };
const BY_STAFF: Limit = { ...HOURLY, name: "payees", allowed: 100 };

/**
 * A review or a refusal tells the caller something about a payee at no cost. Each new number is
 * counted, after the rollback, and past the limit `TooOften` takes the answer's place.
 */
export async function meterPayeeLookup(
  { db, vault }: Runtime,
  operation: Rules,
  caller: Caller | null,
  call: Call,
  answer: unknown,
): Promise<void> {
  const payee = operation.references.find(({ kind }) => kind === "payee");
  if (!payee || !caller || !(answer instanceof ReviewNeeded || answer instanceof Refusal)) return;

  const number = String(parseFields(operation.input, call.input)[payee.field]);
  await db.transaction().execute(async (transaction) => {
    const counting = { db: transaction, vault };
    const isNew = await trySpend(counting, FIRST_LOOK, caller.id, number);
    if (isNew) await spend(counting, caller.bank ? BY_STAFF : BY_CUSTOMER, caller.id);
  });
}
