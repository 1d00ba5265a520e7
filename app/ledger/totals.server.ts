import { type RawBuilder, sql } from "kysely";
import { addDays, earlier, endOfPeriod, later, startOfMonth } from "~/values/calendar";
import type { Database } from "~db/connection";

const LONG_AGO = "1900-01-01";

export interface Span {
  from?: string | undefined;
  to: string;
}

/** A table called `totals`: the kept totals of a span, by whole months where it has any. */
export function totalsOver({ from = LONG_AGO, to }: Span): RawBuilder<unknown> {
  const end = addDays(to, 1);
  const firstWhole = earlier(addDays(endOfPeriod(addDays(from, -1), 1), 1), end);
  const lastPart = later(startOfMonth(end), firstWhole);
  const part = (table: string, first: string, past: string): RawBuilder<unknown> => sql`
    select heading, branch_id, partner_id, credits_minor - debits_minor as minor
    from ${sql.table(table)} where business_date >= ${first} and business_date < ${past}`;
  return sql`(${part("day_totals", from, firstWhole)}
    union all ${part("month_totals", firstWhole, lastPart)}
    union all ${part("day_totals", lastPart, end)}) as totals`;
}

/** What some headings add up to. A credit balance is positive. */
export async function balanceOf(
  db: Database,
  headings: string[],
  span: Span,
  where: RawBuilder<boolean> = sql`true`,
): Promise<bigint> {
  const { rows } = await sql<{ total: string }>`
    select coalesce(sum(minor), 0) as total from ${totalsOver(span)}
    where heading = any (${headings}::text[]) and ${where}`.execute(db);
  return BigInt(rows[0]?.total ?? 0);
}
