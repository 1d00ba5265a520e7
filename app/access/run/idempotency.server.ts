import type { InsertQueryBuilder, InsertResult } from "kysely";
import type { Database } from "~db/connection";
import { deferred, prepared, type Slots } from "~db/prepared";
import type { DB } from "~db/tables";
import { digest } from "../caller/vault.server";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Refusal } from "../model/problems";

const KEY = /^[\x21-\x7e]{1,255}$/;

interface Attempt {
  operation: Rules;
  actor: Person | null;
  key: string | undefined;
  input: unknown;
  now: Date;
}

interface Claim {
  callerId: string;
  operation: string;
  key: string;
  inputHash: string;
  createdAt: Date;
}

function insertClaim(
  db: Database,
  { callerId, operation, key, inputHash, createdAt }: Slots<Claim>,
): InsertQueryBuilder<DB, "idempotencyKeys", InsertResult> {
  return db
    .insertInto("idempotencyKeys")
    .values({ callerId, operation, key, inputHash, createdAt });
}

const claim = prepared((db, slots: Slots<Claim>) =>
  insertClaim(db, slots)
    .onConflict((conflict) => conflict.doNothing())
    .returning("key"),
);

// An update that was planned while the table was small would go on reading all of it.
const keepResult = deferred("write", (db, slots: Slots<Claim & { result: string }>) =>
  insertClaim(db, slots).onConflict((conflict) =>
    conflict.constraint("idempotency_keys_pkey").doUpdateSet({ result: slots.result }),
  ),
);

/**
 * Runs once for each key, and gives a repeat the first result. The key is claimed in the same
 * transaction as the change, so a twin waits for the outcome, and a refusal does not spend it.
 */
export async function once<Result>(
  db: Database,
  { operation, actor, key, input, now }: Attempt,
  run: () => Promise<Result>,
): Promise<Result> {
  if (!operation.idempotent || !actor || key === undefined) return run();
  if (!KEY.test(key)) {
    throw new Refusal(
      "bad-idempotency-key",
      "An idempotency key is 1 to 255 visible ASCII characters.",
    );
  }

  const identity = { callerId: actor.key?.id ?? actor.id, operation: operation.name, key };
  const inputHash = digest(JSON.stringify(input));
  const wanted = { ...identity, inputHash, createdAt: now };
  const [claimed] = await claim(db, wanted);
  if (claimed) {
    const result = await run();
    await keepResult(db, { ...wanted, result: JSON.stringify(result) });
    return result;
  }

  const first = await db
    .selectFrom("idempotencyKeys")
    .select(["inputHash", "result"])
    .where((eb) => eb.and(identity))
    .executeTakeFirst();
  if (first?.inputHash !== inputHash) {
    throw new Refusal(
      "idempotency-key-reused",
      "This has already been sent with other details, and that was carried out. Nothing more was done.",
    );
  }
  return first.result as Result;
}
