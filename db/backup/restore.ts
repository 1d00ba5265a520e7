import { isDeepStrictEqual } from "node:util";
import { sql } from "kysely";
import type { Database } from "../connection";
import { appliedMigrations, MIGRATION_NAMES, migrateWithin } from "../migrate";
import { SetupError } from "../setup-error";
import { obstaclesIn, type Table, tablesIn } from "./catalogue";
import { whileCopying } from "./copying";
import { keyFingerprint, type Manifest, type Sign, signatureOf } from "./format";
import { type Archive, readArchive } from "./read-archive";

const START_AFRESH = "Restore into a new database, or set DATA_DIR to a new folder.";

export interface Restored {
  manifest: Manifest;
  /** False if what the backup holds sealed cannot be opened with this secret key. */
  sameKey: boolean;
}

/** Migrates to where the backup was taken, loads it, and migrates on, all in one transaction. */
export async function restore(
  url: string,
  path: string,
  sign: Sign,
  { withoutKey = false } = {},
): Promise<Restored> {
  // A first reading, so that nothing of an unsound file reaches the database.
  const archive = await readArchive(path);
  const { manifest } = archive;
  const sameKey = isSignedWith(sign, archive, path);
  assertKnown(manifest.migrations, path);
  if (!sameKey && !withoutKey) {
    throw new SetupError(
      `${path} was made under another secret key. Set SECRET_KEY to that key, or copy its ` +
        "secret.key into the data folder. If the key is lost, add --without-key.",
    );
  }

  await whileCopying(url, "isolation level read committed", async ({ db, write }) => {
    // Before any lock, so that a restore aimed at a live database by mistake does not stall it.
    await assertEmpty(db, await tablesIn(db));
    await migrateAsFarAs(db, manifest);

    const obstacles = await obstaclesIn(db);
    for (const { lift } of obstacles) await sql.raw(lift).execute(db);
    const loaded = await readArchive(path, write);
    if (!isDeepStrictEqual(loaded, archive))
      throw new SetupError(`${path} changed while it was being restored.`);
    for (const { putBack } of obstacles) await sql.raw(putBack).execute(db);

    for (const { name, lastValue } of manifest.sequences)
      await sql`select setval(quote_ident(${name}), ${lastValue})`.execute(db);
    await sql`analyze ${namesOf(manifest.tables)}`.execute(db);
    await migrateWithin(db);
  });
  return { manifest, sameKey };
}

function isSignedWith(sign: Sign, { manifest, seal }: Archive, path: string): boolean {
  if (manifest.keyFingerprint !== keyFingerprint(sign)) return false;
  if (seal.signature === signatureOf(seal.sha256, sign)) return true;
  throw new SetupError(`${path} has been altered: its signature does not match its contents.`);
}

function assertKnown(migrations: string[], path: string): void {
  const unknown = migrations.find((name, index) => name !== MIGRATION_NAMES[index]);
  if (unknown) {
    throw new SetupError(
      `${path} was made by a newer Counterfoil (it has migration ${unknown}). Upgrade the program.`,
    );
  }
}

/** Leaves the very tables that the backup was taken from, empty and locked. */
async function migrateAsFarAs(db: Database, manifest: Manifest): Promise<void> {
  await migrateWithin(db, manifest.migrations.length);
  if ((await appliedMigrations(db)).length > manifest.migrations.length) {
    throw new SetupError(
      `This database holds no data, but has been migrated further than the backup. ${START_AFRESH}`,
    );
  }

  const tables = await tablesIn(db);
  const odd = missingFrom(tables, manifest.tables) ?? missingFrom(manifest.tables, tables);
  if (odd) {
    throw new SetupError(
      `The backup and this database disagree about the table ${odd.name}. ` +
        "It has been added or changed by something other than a migration. Run `migrate`, make the same change here, and restore again.",
    );
  }
  // A portal that is being served may have written something since the first look.
  await sql`lock table ${namesOf(tables)}`.execute(db);
  await assertEmpty(db, tables);
}

async function assertEmpty(db: Database, tables: Table[]): Promise<void> {
  for (const { name } of tables) {
    const { rows } = await sql`select from ${sql.id(name)} limit 1`.execute(db);
    if (rows.length > 0)
      throw new SetupError(
        `This database is not empty: its table ${name} has rows. ${START_AFRESH}`,
      );
  }
}

const missingFrom = (these: Table[], wanted: Table[]): Table | undefined =>
  wanted.find((table) => !these.some((other) => isDeepStrictEqual(table, other)));

const namesOf = (tables: Table[]) => sql.join(tables.map(({ name }) => sql.id(name)));
