import { type RawBuilder, sql } from "kysely";
import type { Database } from "~db/connection";

// Large enough to make round trips cheap, and small enough that no teller waits long for a lock.
const ACCOUNTS_A_STEP = 500;

interface Found {
  /** Locked, and still in need of the work. */
  ids: string[];
  /** Where the next step goes on from. */
  last: string | undefined;
}

export interface Search {
  task: number;
  table: "accounts" | "loans";
  needed: RawBuilder<boolean>;
}

/**
 * The first of the tasks that has work. On most days none has, and one round trip tells. Each search
 * has a step's order and limit, so that it is planned like one, and none runs after the first find.
 */
export async function firstWithWork(db: Database, searches: Search[]): Promise<number | null> {
  if (searches.length === 0) return null;
  const cases = searches.map(
    ({ task, table, needed }) => sql`when array(
      select id from ${sql.table(table)} where ${needed} order by id limit ${sql.lit(ACCOUNTS_A_STEP)}
    ) <> '{}' then ${sql.lit(task)}`,
  );
  const { rows } = await sql<{ task: number | null }>`
    select case ${sql.join(cases, sql` `)} end as task`.execute(db);
  return rows[0]?.task ?? null;
}

export async function lockAccounts(
  db: Database,
  needed: RawBuilder<boolean>,
  after: string,
): Promise<Found> {
  const found = await db
    .selectFrom("accounts")
    .select("id")
    .where(needed)
    .where("id", ">", after)
    .orderBy("id")
    .limit(ACCOUNTS_A_STEP)
    .forNoKeyUpdate()
    .execute();
  return { ids: found.map(({ id }) => id), last: found.at(-1)?.id };
}

/** With the accounts that they are collected from, all in the order in which a transfer would lock them. */
export async function lockLoans(
  db: Database,
  needed: RawBuilder<boolean>,
  after: string,
): Promise<Found> {
  const loans = db.selectFrom("loans").select(["id", "collectFrom"]).where(needed).orderBy("id");
  const found = await loans.where("id", ">", after).limit(ACCOUNTS_A_STEP).execute();
  if (found.length === 0) return { ids: [], last: undefined };
  const among = (ids: string[]): RawBuilder<boolean> => sql`id = any (${ids}::uuid[])`;
  const lock = (some: typeof found): Promise<unknown> =>
    db
      .selectFrom("accounts")
      .select("id")
      .where(among(some.flatMap(({ id, collectFrom }) => [id, collectFrom ?? id])))
      .orderBy("id")
      .forNoKeyUpdate()
      .execute();

  await lock(found);
  const still = await loans.where(among(found.map(({ id }) => id))).execute();
  const known = new Set(found.map(({ collectFrom }) => collectFrom));
  if (still.some(({ collectFrom }) => !known.has(collectFrom))) await lock(still);
  return { ids: still.map(({ id }) => id), last: found.at(-1)?.id };
}
