import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import type { Account } from "~/accounts/accounts.server";
import type { Database } from "~db/connection";
import { tell } from "../loans.server";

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

/** The savings of others that secure a loan. */
export function guarantorsOf(db: Database, loanId: string) {
  return db
    .selectFrom("securities")
    .innerJoin("accounts", "accounts.id", "securities.accountId")
    .select(["accounts.id", "number", "customerId"])
    .where((eb) => eb.and({ loanId, isOwn: false, "securities.status": "given" }))
    .execute();
}

export async function tellGuarantors(
  context: BankContext,
  loan: Account,
  change: string,
): Promise<void> {
  for (const savings of await guarantorsOf(context.db, loan.id))
    await tell(context, savings, () => ({
      subject: "A loan that you guarantee has changed",
      what: `The loan to ${loan.holderName} ${change}. No more of your savings can be held than you consented to.`,
      link: ["/guarantees", "See what is held"],
    }));
}
