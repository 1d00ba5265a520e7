import { CompiledQuery, sql } from "kysely";
import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { gatheredLookUp } from "~db/gathered";
import type { Slots } from "~db/prepared";
import type { Context } from "../model/context";
import { TooOften } from "../model/problems";

export interface Limit {
  name: string;
  allowed: number;
  windowMinutes: number;
  /** Says what has happened too often. */
  message: string;
}

type Counting = Pick<Context, "db" | "vault">;

/**
 * Counts one use, or throws `TooOften`. The count is part of the transaction: it holds its row
 * until the end, so parallel requests cannot share a last use, and a rollback takes it back.
 */
export async function spend(context: Counting, limit: Limit, ...subject: string[]): Promise<void> {
  const waitSeconds = await count(context, limit, subject);
  if (waitSeconds !== null) throw new TooOften(limit.message, waitSeconds);
}

/** Like `spend`, for callers that carry on either way. False once the limit has been passed. */
export async function trySpend(
  context: Counting,
  limit: Limit,
  ...subject: string[]
): Promise<boolean> {
  return (await count(context, limit, subject)) === null;
}

const liveCounts = gatheredLookUp(
  { keys: "varchar[]", now: "bigint" },
  (db, { keys, now }: Slots<{ keys: string[]; now: number }>) =>
    db
      .selectFrom("rateLimits")
      .select(["key", "points", "expire"])
      .where("key", "=", sql<string>`any (${keys}::varchar[])`)
      .where(sql<boolean>`expire > ${now}`),
);

/** What each limit has counted in its current window. It only reads, so it waits for nobody. */
export async function usesOf(
  context: Counting,
  limits: Limit[],
  ...subject: string[]
): Promise<({ count: number; secondsLeft: number } | undefined)[]> {
  const key = keyFor(context, subject);
  const keys = limits.map(({ name }) => `${name}:${key}`);
  // The limiter keeps its windows by the machine's clock.
  const now = Date.now();
  const rows = await liveCounts(context.db, { keys, now });
  return keys.map((wanted) => {
    const row = rows.find((one) => one.key === wanted);
    return row && { count: row.points, secondsLeft: Math.ceil((Number(row.expire) - now) / 1000) };
  });
}

/** For each subject, whether it has used all that the limit allows. */
export async function areSpent(
  context: Counting,
  limit: Limit,
  subjects: string[][],
): Promise<boolean[]> {
  const keys = subjects.map((subject) => `${limit.name}:${keyFor(context, subject)}`);
  const rows = await liveCounts(context.db, { keys, now: Date.now() });
  const spent = new Set(rows.flatMap(({ key, points }) => (points >= limit.allowed ? key : [])));
  return keys.map((key) => spent.has(key));
}

/** Counts several uses that have been made, whether or not they pass the limit. */
export async function charge(
  context: Counting,
  limit: Limit,
  uses: number,
  ...subject: string[]
): Promise<void> {
  await limiterFor(context, limit).penalty(keyFor(context, subject), uses);
}

/** Takes back a use that turned out not to count. */
export async function refund(context: Counting, limit: Limit, ...subject: string[]): Promise<void> {
  const limiter = limiterFor(context, limit);
  const key = keyFor(context, subject);
  // Deleting keeps a success from starting the window that later failures would fall into.
  if ((await limiter.reward(key)).consumedPoints <= 0) await limiter.delete(key);
}

export async function forgive(
  context: Counting,
  limit: Limit,
  ...subject: string[]
): Promise<void> {
  await limiterFor(context, limit).delete(keyFor(context, subject));
}

async function count(context: Counting, limit: Limit, subject: string[]): Promise<number | null> {
  try {
    await limiterFor(context, limit).consume(keyFor(context, subject));
    return null;
  } catch (rejection) {
    if (!(rejection instanceof RateLimiterRes)) throw rejection;
    return Math.max(1, Math.ceil(rejection.msBeforeNext / 1000));
  }
}

function keyFor({ vault }: Counting, subject: string[]): string {
  return vault.blind(JSON.stringify(subject));
}

function limiterFor({ db }: Counting, limit: Limit): RateLimiterPostgres {
  return new RateLimiterPostgres({
    storeType: "client",
    storeClient: {
      async query({ text, values }: { text: string; values: unknown[] }) {
        const query = CompiledQuery.raw(text, values);
        const { rows, numAffectedRows } = await db.executeQuery<{ expire: bigint }>(query);
        return {
          rows: rows.map((row) => ({ ...row, expire: Number(row.expire) })),
          rowCount: Number(numAffectedRows ?? rows.length),
        };
      },
    },
    tableName: "rate_limits",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: limit.name,
    points: limit.allowed,
    duration: limit.windowMinutes * 60,
  });
}
