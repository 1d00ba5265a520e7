import { sql } from "kysely";
import { earlier } from "~/values/calendar";
import type { Database } from "~db/connection";
import { balancesFrom } from "./interest-basis.server";
import { type Savings, savingsOutlook } from "./savings";

/** An amount that counts for interest from a day. */
export interface Move {
  from: string;
  amountMinor: bigint;
}

export interface Histories {
  /** All that has ever moved, but for interest and what goes with it. */
  moves: Move[];
  /** What has been withheld, less what has been given back. */
  withheldMinor: bigint;
}

/** A savings account's whole history, by the day. */
export async function historyOf(db: Database, accountId: string): Promise<Histories> {
  const { rows } = await sql<{ from: string; moved: string; withheld: string }>`
    select coalesce(value_date, l.business_date) as "from",
           coalesce(sum(amount_minor) filter (where kind not in ('interest', 'dividend', 'tax', 'correction')), 0) as moved,
           coalesce(-sum(amount_minor) filter (where kind = 'tax'), 0) as withheld
    from lines l join entries e on e.id = l.entry_id
    where account_id = ${accountId} group by 1 order by 1`.execute(db);
  return {
    moves: rows.map(({ from, moved }) => ({ from, amountMinor: BigInt(moved) })),
    withheldMinor: rows.reduce((sum, { withheld }) => sum + BigInt(withheld), 0n),
  };
}

/** Works an account's interest out again from its first day, as it would stand on another. */
export function replay(
  savings: Savings,
  moves: Move[],
  day: string,
): ReturnType<typeof savingsOutlook> {
  const interestFrom = moves.reduce((first, { from }) => earlier(from, first), day);
  return savingsOutlook({ ...savings, interestFrom, balances: balancesFrom(0n, moves) }, day);
}
