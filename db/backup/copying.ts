import { pipeline } from "node:stream/promises";
import { Kysely, PostgresDialect, type PostgresPoolClient } from "kysely";
import pg from "pg";
import copyStreams from "pg-copy-streams";
import { type Database, isDatabaseAway } from "../connection";
import { SetupError } from "../setup-error";
import type { DB } from "../tables";
import { KEEP_ALIVE } from "../time-outs";
import type { Table } from "./catalogue";

// Whatever a server's own settings, values are written one way, and a long copy is not cut short.
// With row security off, a policy that would hide rows raises an error instead.
const SETTINGS = `
  set local client_encoding = 'UTF8';
  set local datestyle = 'ISO';
  set local intervalstyle = 'postgres';
  set local timezone = 'UTC';
  set local extra_float_digits = 3;
  set local bytea_output = 'hex';
  set local row_security = off;
  set local statement_timeout = 0;
  set local lock_timeout = 0;
  set local idle_in_transaction_session_timeout = 0`;

/** A transaction that can also stream whole tables, in the text format of COPY. */
export interface Copying {
  db: Database;
  read(table: Table): AsyncIterable<Buffer>;
  write(table: Table, rows: AsyncIterable<Buffer>): Promise<void>;
}

/**
 * Runs `work` in one transaction. The connection is its own, since a COPY that is given up
 * half-way leaves it unusable. Closing it is also what rolls back.
 */
export async function whileCopying<Result>(
  url: string,
  mode: "isolation level repeatable read, read only" | "isolation level read committed",
  work: (copying: Copying) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({
    connectionString: url,
    application_name: "counterfoil copy",
    ...KEEP_ALIVE,
  });
  // The query in hand fails with the same error.
  client.on("error", () => undefined);
  try {
    await client.connect();
    await client.query(`begin ${mode}; ${SETTINGS}`);
    const result = await work({
      db: databaseOver(client),
      read: (table) => client.query(copyStreams.to(`copy ${target(table)} to stdout`)),
      // One chunk at a time: the library would go on sending queued ones after a refusal, and throw.
      write: (table, rows) =>
        pipeline(
          rows,
          client.query(copyStreams.from(`copy ${target(table)} from stdin`, { highWaterMark: 1 })),
        ),
    });
    await client.query("commit");
    return result;
  } catch (error) {
    // Its message alone, since the other fields quote people's rows.
    if (error instanceof pg.DatabaseError || (error instanceof Error && isDatabaseAway(error)))
      throw new SetupError(`The database did not finish the copy: ${error.message}`);
    throw error;
  } finally {
    await client.end();
  }
}

function target({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;
}

function databaseOver(client: pg.Client): Database {
  const lent: PostgresPoolClient = Object.assign(client, { release: () => undefined });
  const pool = { connect: async () => lent, end: async () => undefined };
  return new Kysely<DB>({ dialect: new PostgresDialect({ pool }) });
}
