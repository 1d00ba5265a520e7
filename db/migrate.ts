import { type Migration, Migrator, sql } from "kysely";
import type { Database } from "./connection";
import { SetupError } from "./setup-error";

const OLDEST_POSTGRESQL = 15;

const migrations: Record<string, Migration> = Object.fromEntries(
  Object.entries(import.meta.glob<Migration>("./migrations/*.ts", { eager: true })).map(
    ([path, migration]) => [path.replace(/^.*\/|\.ts$/g, ""), migration],
  ),
);

/** Applies what is missing in one transaction, under Kysely's advisory lock. Returns the names. */
export async function migrate(db: Database): Promise<string[]> {
  const plain = db.withoutPlugins();
  await assertSupported(plain);
  const migrator = new Migrator({ db: plain, provider: { getMigrations: async () => migrations } });
  const { error, results = [] } = await migrator.migrateToLatest();
  if (error) throw error;
  return results.map((result) => result.migrationName);
}

async function assertSupported(db: Database): Promise<void> {
  const { rows } = await sql<{ major: number; encoding: string; migrated: boolean }>`
    select current_setting('server_version_num')::int / 10000 as major,
           current_setting('server_encoding') as encoding,
           to_regclass('kysely_migration') is not null as migrated`.execute(db);
  const server = rows[0];
  if (!server || server.major < OLDEST_POSTGRESQL || server.encoding !== "UTF8") {
    throw new SetupError(
      `The database must be PostgreSQL ${OLDEST_POSTGRESQL} or later, in UTF8. ` +
        `This one is version ${server?.major}, in ${server?.encoding}.`,
    );
  }
  if (!server.migrated) return;

  const applied = await sql<{ name: string }>`select name from kysely_migration`.execute(db);
  const unknown = applied.rows.find(({ name }) => !(name in migrations));
  if (unknown) {
    throw new SetupError(
      `This database was last used by a newer Counterfoil (it has migration ${unknown.name}). ` +
        "Upgrade the program.",
    );
  }
}
