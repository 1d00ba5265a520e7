import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import { businessDate } from "~/values/business-date";
import { later } from "~/values/calendar";

/**
 * The day that is open in the books, which another node or the close may have moved past our clock.
 * It cannot be closed until this transaction ends, since that waits for the lock that postings share.
 */
export async function holdBusinessDay({
  db,
  bank,
  now,
}: Pick<BankContext, "db" | "bank" | "now">): Promise<string> {
  await sql`select pg_advisory_xact_lock_shared(hashtextextended('postings of ' || current_bank(), 0))`.execute(
    db,
  );
  const today = businessDate(bank, now);
  const { reached } = await db
    .selectFrom("banks")
    .select(
      sql<string | null>`greatest(earliest_date,
        (select max(business_date) from lines where bank_id = ${bank.id}))`.as("reached"),
    )
    .executeTakeFirstOrThrow();
  return later(today, reached ?? today);
}
