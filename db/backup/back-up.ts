import { sql } from "kysely";
import pg from "pg";
import { version } from "../../package.json";
import type { Database } from "../connection";
import { appliedMigrations, MIGRATIONS_TABLE } from "../migrate";
import { SetupError } from "../setup-error";
import { tablesIn, usedSequencesIn } from "./catalogue";
import { whileCopying } from "./copying";
import { keyFingerprint, type Manifest, type Sign } from "./format";
import { writeArchive } from "./write-archive";

const UNDEFINED_TABLE = "42P01";

/** Writes one snapshot of the database as it stands. It does not migrate, and holds up no request. */
export function backUp(url: string, path: string, sign: Sign): Promise<Manifest> {
  return whileCopying(url, "isolation level repeatable read, read only", async ({ db, read }) => {
    await holdOffMigrations(db);
    const manifest: Manifest = {
      program: version,
      takenAt: new Date().toISOString(),
      keyFingerprint: keyFingerprint(sign),
      migrations: await appliedMigrations(db),
      tables: await tablesIn(db),
      sequences: await usedSequencesIn(db),
    };
    await writeArchive(path, manifest, read, sign);
    return manifest;
  });
}

/** Must come before any query, so that the snapshot is taken after a migration in progress. */
async function holdOffMigrations(db: Database): Promise<void> {
  try {
    await sql`lock table ${sql.table(MIGRATIONS_TABLE)} in access share mode`.execute(db);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError && error.code === UNDEFINED_TABLE)) throw error;
    throw new SetupError(
      "There is nothing to back up: Counterfoil has never used this database. Check DATA_DIR and DATABASE_URL.",
    );
  }
}
