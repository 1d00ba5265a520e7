import { type Limit, spend, trySpend, usesOf } from "../caller/rate-limit.server";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { PayeeRefusal, TooOften } from "../model/problems";
import type { Call, Runtime } from "../model/runtime";
import { parseFields } from "./input";

const HOURLY = { windowMinutes: 60, message: "You have looked up too many account numbers." };
const FIRST_LOOK: Limit = { ...HOURLY, name: "payee-seen", allowed: 1 };
const BY_CUSTOMER: Limit = { ...HOURLY, name: "payees", allowed: 20 };
const BY_STAFF: Limit = { ...HOURLY, name: "payees", allowed: 100 };
const BY_KEYS: Limit = { ...HOURLY, name: "payees", allowed: 5000 };

const REFUSALS: Limit = {
  name: "payee-refusals",
  allowed: 2,
  windowMinutes: 24 * 60,
  message: "This account has twice refused a transfer of yours.",
};

/**
 * Any answer to a transfer tells its caller something about the payee. Each new number and each
 * refusal is therefore counted, in a transaction of its own that no review or refusal rolls back.
 */
export async function meteringPayee<Result>(
  runtime: Runtime,
  { operation, actor, call }: { operation: Rules; actor: Person | null; call: Call },
  work: () => Promise<Result>,
): Promise<Result> {
  const payee = operation.references.find(({ kind }) => kind === "payee");
  if (!payee || !actor) return work();

  const number = String(parseFields(operation.input, call.input)[payee.field]);
  const [looks, refusals] = await usesOf(runtime, [FIRST_LOOK, REFUSALS], actor.id, number);
  // Whatever the amount, so that a series of refusals cannot narrow a debt down.
  if (refusals && refusals.count >= REFUSALS.allowed)
    throw new TooOften(REFUSALS.message, refusals.secondsLeft);
  if (!looks) await countNewPayee(runtime, actor, number);

  return work().catch(async (error: unknown) => {
    if (error instanceof PayeeRefusal) await trySpend(runtime, REFUSALS, actor.id, number);
    throw error;
  });
}

async function countNewPayee(
  { db, vault }: Runtime,
  caller: Person,
  number: string,
): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    const counting = { db: transaction, vault };
    const isNew = await trySpend(counting, FIRST_LOOK, caller.id, number);
    if (!isNew) return;
    if (caller.key) await spend(counting, BY_KEYS, "keys", caller.bank?.id ?? "");
    else await spend(counting, caller.bank ? BY_STAFF : BY_CUSTOMER, caller.id);
  });
}
