import { type Migration, sql } from "kysely";
import type { Database } from "./connection";
import { takeTurns } from "./locks";
import { assertMayInstall } from "./privileges";
import { SetupError } from "./setup-error";

const OLDEST_POSTGRESQL = 15;

/** Where applied migrations are recorded, under the name that Kysely's tools pass over. */
export const MIGRATIONS_TABLE = "kysely_migration";
const history = sql.table(MIGRATIONS_TABLE);

const migrations = Object.entries(import.meta.glob<Migration>("./migrations/*.ts", { eager: true }))
  .map(([path, { up }]) => ({ name: path.replace(/^.*\/|\.ts$/g, ""), up }))
  .sort((one, other) => (one.name < other.name ? -1 : 1));

export const MIGRATION_NAMES = migrations.map(({ name }) => name);

/** Applies what is missing, in one transaction. Returns the names. */
export function migrate(db: Database): Promise<string[]> {
  return db
    .withoutPlugins()
    .transaction()
    .execute((transaction) => migrateWithin(transaction));
}

/**
 * Applies what is missing of the first `count` migrations. Kysely's own migrator is not used: its
 * lock belongs to the session, which a pooler hands to somebody else after each transaction.
 */
export async function migrateWithin(
  transaction: Database,
  count = migrations.length,
): Promise<string[]> {
  await assertSupported(transaction);
  await takeTurns(transaction, "migrations");
  const applied = await appliedMigrations(transaction);
  const unknown = applied.find((name) => !MIGRATION_NAMES.includes(name));
  if (unknown) {
    throw new SetupError(
      `This database was last used by a newer Counterfoil (it has migration ${unknown}). ` +
        "Upgrade the program.",
    );
  }

  const missing = migrations.slice(0, count).filter(({ name }) => !applied.includes(name));
  if (missing.length === 0) return [];
  if (applied.length === 0) await assertMayInstall(transaction);
  // A backup holds this table. Waiting for it here, with nothing else locked, stalls no request.
  await sql`
    create table if not exists ${history} (name text primary key, timestamp text not null);
    lock table ${history}`.execute(transaction);
  for (const { name, up } of missing) {
    await up(transaction);
    await sql`insert into ${history} values (${name}, ${new Date().toISOString()})`.execute(
      transaction,
    );
  }
  return missing.map(({ name }) => name);
}

export async function appliedMigrations(db: Database): Promise<string[]> {
  // Unlike to_regclass(), this sees a table that another node made while we waited for our turn.
  const table = await sql`
    select from pg_tables
    where schemaname = current_schema() and tablename = ${MIGRATIONS_TABLE}`.execute(db);
  if (table.rows.length === 0) return [];
  const { rows } = await sql<{ name: string }>`select name from ${history}`.execute(db);
  return rows.map(({ name }) => name).sort();
}

async function assertSupported(db: Database): Promise<void> {
  const { rows } = await sql<{ major: number; encoding: string }>`
    select current_setting('server_version_num')::int / 10000 as major,
           current_setting('server_encoding') as encoding`.execute(db);
  const server = rows[0];
  if (!server || server.major < OLDEST_POSTGRESQL || server.encoding !== "UTF8") {
    throw new SetupError(
      `The database must be PostgreSQL ${OLDEST_POSTGRESQL} or later, in UTF8. ` +
        `This one is version ${server?.major}, in ${server?.encoding}.`,
    );
  }
}
