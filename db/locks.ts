import { sql } from "kysely";
import type { Database } from "./connection";

/** Makes transactions that name the same subject run one at a time, where no row exists to lock. */
export async function takeTurns(transaction: Database, subject: string): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtextextended(${subject}, 0))`.execute(transaction);
}

/** Like `takeTurns`, but gives up at once if another transaction has its turn. */
export async function tryTurn(transaction: Database, subject: string): Promise<boolean> {
  const { rows } = await sql<{
    mine: boolean;
  }>`select pg_try_advisory_xact_lock(hashtextextended(${subject}, 0)) as mine`.execute(
    transaction,
  );
  return rows[0]?.mine === true;
}
