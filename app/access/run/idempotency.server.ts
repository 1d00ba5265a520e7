import { type InsertQueryBuilder, type InsertResult, sql } from "kysely";
import type { Database } from "~db/connection";
import { deferred, prepared, type Slots } from "~db/prepared";
import { pooled } from "~db/shared-transaction";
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

interface Identity {
  callerId: string;
  operation: string;
  key: string;
}

interface Claim extends Identity {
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

type First = { inputHash: string; result: unknown };

/** Where idempotency keys are kept. */
export interface Keys {
  /** Null if the key is this call's now, and otherwise what its first use left. */
  claim(claim: Claim): Promise<First | null>;
  keep(claim: Claim, result: string): Promise<void>;
}

/** A key is claimed in the same transaction as the change, so a twin waits for the outcome. */
export function keysIn(db: Database): Keys {
  return {
    async claim(wanted) {
      if ((await claim(db, wanted)).length > 0) return null;
      const { callerId, operation, key } = wanted;
      const first = await db
        .selectFrom("idempotencyKeys")
        .select(["inputHash", "result"])
        .where((eb) => eb.and({ callerId, operation, key }))
        .executeTakeFirst();
      return first ?? { inputHash: "", result: null };
    },
    keep: (wanted, result) => keepResult(db, { result, ...wanted }),
  };
}

const usedKeys = prepared(
  (_db, { rows }: Slots<{ rows: string }>) => sql<Identity & First>`
    select used.* from json_to_recordset(${rows}) as asked ("callerId" uuid, operation text, key text),
    lateral (select caller_id, operation, key, input_hash, result from idempotency_keys k
      where k.caller_id = asked."callerId" and k.operation = asked.operation and k.key = asked.key offset 0) as used`,
);

const insertKeys = pooled(
  deferred(
    "write",
    (_db, { rows }: Slots<{ rows: string }>) => sql`
      insert into idempotency_keys (caller_id, operation, key, input_hash, created_at, result)
      select "callerId", operation, key, "inputHash", "createdAt", result::jsonb
      from json_to_recordset(${rows}) as r(
        "callerId" uuid, operation text, key text, "inputHash" text, "createdAt" timestamptz, result text)`,
  ),
);

/** Takes every key for a new one, and so spares a round trip. A used one makes the commit fail. */
export function hopefulKeysIn(db: Database): Keys {
  return {
    claim: async () => null,
    keep: (wanted, result) => insertKeys(db, [{ result, ...wanted }]),
  };
}

export function isUsedKey(error: unknown): boolean {
  return Object(error).constraint === "idempotency_keys_pkey";
}

/**
 * For a set, whose accounts are locked: a twin elsewhere has therefore committed or not begun. One
 * that names other accounts makes the set fail, and is found when the calls run singly.
 */
export async function keysAhead(
  db: Database,
  attempts: Pick<Attempt, "operation" | "actor" | "key">[],
): Promise<(shared: Database) => Keys> {
  const named = ({ callerId, operation, key }: Identity): string =>
    `${callerId} ${operation} ${key}`;
  const asked = attempts.flatMap((one) => identityOf(one) ?? []).filter(({ key }) => KEY.test(key));
  const used = asked.length > 0 ? await usedKeys(db, { rows: JSON.stringify(asked) }) : [];
  const firsts = new Map<string, First>(used.map((row) => [named(row), row]));
  return (shared) => ({
    claim: async (wanted) => firsts.get(named(wanted)) ?? null,
    keep(wanted, result) {
      firsts.set(named(wanted), { inputHash: wanted.inputHash, result: JSON.parse(result) });
      return insertKeys(shared, [{ result, ...wanted }]);
    },
  });
}

function identityOf({
  operation,
  actor,
  key,
}: Pick<Attempt, "operation" | "actor" | "key">): Identity | null {
  if (!operation.idempotent || !actor || key === undefined) return null;
  return { callerId: actor.key?.id ?? actor.id, operation: operation.name, key };
}

/** Runs once for each key, and gives a repeat the first result. A refusal does not spend the key. */
export async function once<Result>(
  keys: Keys,
  attempt: Attempt,
  run: () => Promise<Result>,
): Promise<Result> {
  const identity = identityOf(attempt);
  if (!identity) return run();
  if (!KEY.test(identity.key)) {
    throw new Refusal(
      "bad-idempotency-key",
      "An idempotency key is 1 to 255 visible ASCII characters.",
    );
  }

  const inputHash = digest(JSON.stringify(attempt.input));
  const wanted = { inputHash, createdAt: attempt.now, ...identity };
  const first = await keys.claim(wanted);
  if (!first) {
    const result = await run();
    await keys.keep(wanted, JSON.stringify(result));
    return result;
  }
  if (first.inputHash !== inputHash) {
    throw new Refusal(
      "idempotency-key-reused",
      "This has already been sent with other details, and that was carried out. Nothing more was done.",
    );
  }
  return first.result as Result;
}
