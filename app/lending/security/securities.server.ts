import { sql } from "kysely";
import type { Database } from "~db/connection";

/** With what is held for each now, and the names on both sides. */
export function selectSecurities(db: Database) {
  const about = (column: string, side: "loan_id" | "account_id") =>
    sql<string>`(select ${sql.raw(column)} from accounts a join customers c on c.id = a.customer_id
      where a.id = securities.${sql.raw(side)})`;
  return db
    .selectFrom("securities")
    .select(["id", "loanId", "accountId", "isOwn", "amountMinor", "status"])
    .select([
      about("c.name", "loan_id").as("borrower"),
      about("c.name", "account_id").as("holder"),
      about("a.number", "account_id").as("number"),
      sql<bigint>`coalesce((select amount_minor::bigint from holds
        where security_id = securities.id and released_at is null), 0)`.as("heldMinor"),
    ])
    .orderBy("position", "desc");
}

export const findSecurity = (db: Database, id: string) =>
  selectSecurities(db).where("id", "=", id).executeTakeFirstOrThrow();
