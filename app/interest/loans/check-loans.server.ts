import { sql } from "kysely";
import type { Database } from "~db/connection";
import { loansOf } from "../interest-basis.server";
import { debtOf } from "./debt";
import { positionOf } from "./positions.server";

const AT_ONCE = 500;
const MOST_FAULTS = 100;

/** Works out again what lists and reports show of each loan, from its lines and schedules. */
export function checkLoans(db: Database): Promise<string[]> {
  const snapshot = db.transaction().setIsolationLevel("repeatable read").setAccessMode("read only");
  return snapshot.execute(async (transaction) => {
    const faults: string[] = [];
    let after = "00000000-0000-0000-0000-000000000000";
    while (faults.length < MOST_FAULTS) {
      const kept = await transaction
        .selectFrom("loans")
        .selectAll()
        .select(
          sql<string>`(select name || ', loan ' || number from accounts a join banks b on b.id = a.bank_id where a.id = loans.id)`.as(
            "title",
          ),
        )
        .where("id", ">", after)
        .orderBy("id")
        .limit(AT_ONCE)
        .execute();
      const last = kept.at(-1);
      if (!last) break;
      after = last.id;

      const byId = new Map(kept.map((row) => [row.id, row]));
      for (const loan of await loansOf(transaction, [...byId.keys()])) {
        const row = byId.get(loan.id);
        const differs = Object.entries(positionOf(debtOf(loan))).some(
          ([column, value]) => String(Object(row)[column]) !== String(value),
        );
        if (differs) faults.push(`${row?.title}: reports do not show it as its lines leave it.`);
      }
    }
    return faults;
  });
}
