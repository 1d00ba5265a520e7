import { type Insertable, sql } from "kysely";
import type { Database } from "./connection";
import type { DB } from "./tables";

const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

function asJson(value: unknown): unknown {
  if (Buffer.isBuffer(value)) return `\\x${value.toString("hex")}`;
  return typeof value === "bigint" ? String(value) : value;
}

/**
 * Inserts many rows as one JSON parameter, which is far cheaper than a placeholder for each value.
 * With `skipTaken`, a row whose value in that unique column is taken is left out. Returns the ids written.
 */
export async function insertSet<Table extends keyof DB>(
  db: Database,
  table: Table,
  rows: Insertable<DB[Table]>[],
  skipTaken?: string,
): Promise<string[]> {
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  if (names.length === 0) return [];
  const stored = names.map(snakeCase);
  const records = rows.map((row) =>
    Object.fromEntries(names.map((name, index) => [stored[index], asJson(Object(row)[name])])),
  );
  const json = JSON.stringify(records);

  const columns = sql.join(names.map((name) => sql.ref(name)));
  const { rows: written } = await sql<{ id: string }>`
    insert into ${sql.table(table)} (${columns})
    select ${columns} from jsonb_populate_recordset(null::${sql.table(table)}, ${json})
    ${skipTaken ? sql`on conflict (${sql.ref(skipTaken)}) do nothing returning id` : sql``}`.execute(
    db,
  );
  return written.map(({ id }) => id);
}
