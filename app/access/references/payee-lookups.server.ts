import { isCounted, type Limit, spend, trySpend } from "../caller/rate-limit.server";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import type { Call, Runtime } from "../model/runtime";
import { parseFields } from "./input";

const HOURLY = { windowMinutes: 60, message: "You have looked up too many account numbers." };
const FIRST_LOOK: Limit = { ...HOURLY, name: "payee-seen", allowed: 1 };
const BY_CUSTOMER: Limit = { ...HOURLY, name: "payees", allowed: 20 };
const BY_STAFF: Limit = { ...HOURLY, name: "payees", allowed: 100 };
const BY_KEYS: Limit = { ...HOURLY, name: "payees", allowed: 5000 };

/**
 * Any answer to a transfer tells its caller something about the payee. Each new number is therefore
 * counted, in a transaction of its own that no review or refusal rolls back.
 */
export async function meterPayeeLookup(
  { db, vault }: Runtime,
  operation: Rules,
  caller: Person | null,
  call: Call,
): Promise<void> {
  const payee = operation.references.find(({ kind }) => kind === "payee");
  if (!payee || !caller) return;

  const number = String(parseFields(operation.input, call.input)[payee.field]);
  if (await isCounted({ db, vault }, FIRST_LOOK, caller.id, number)) return;
  await db.transaction().execute(async (transaction) => {
    const counting = { db: transaction, vault };
    const isNew = await trySpend(counting, FIRST_LOOK, caller.id, number);
    if (!isNew) return;
    if (caller.key) await spend(counting, BY_KEYS, "keys", caller.bank?.id ?? "");
    else await spend(counting, caller.bank ? BY_STAFF : BY_CUSTOMER, caller.id);
  });
}
