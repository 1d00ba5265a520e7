import { addMonths, startOfMonth } from "~/values/calendar";
import type { Database } from "~db/connection";
import type { AccountClass } from "~db/vocabulary";

export interface ChartAccount {
  id: string;
  book: string;
  code: string;
  name: string;
  class: AccountClass;
  retiredAt: Date | null;
  version: number;
}

export function chartQuery(db: Database) {
  return db
    .selectFrom("chartAccounts")
    .select(["id", "book", "code", "name", "class", "retiredAt", "version"]);
}

export function chartOf(db: Database): Promise<ChartAccount[]> {
  return chartQuery(db).orderBy("code").execute();
}

export function findChartAccount(db: Database, id: string): Promise<ChartAccount> {
  return chartQuery(db).where("id", "=", id).executeTakeFirstOrThrow();
}

export async function chartAccountOf(db: Database, book: string): Promise<ChartAccount> {
  return chartQuery(db).where("book", "=", book).executeTakeFirstOrThrow();
}

/** The first day of the financial year that holds a date. */
export async function yearStartOf(db: Database, date: string): Promise<string> {
  const { yearEndMonth } = await db
    .selectFrom("banks")
    .select("yearEndMonth")
    .executeTakeFirstOrThrow();
  const monthsIn = (Number(date.slice(5, 7)) - yearEndMonth + 11) % 12;
  return addMonths(startOfMonth(date), -monthsIn);
}
