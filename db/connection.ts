import {
  CamelCasePlugin,
  type DatabaseConnection,
  type Driver,
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
} from "kysely";
import pg from "pg";
import { BatchingDriver } from "./driver";
import type { DB } from "./tables";
import { FOR_JOBS, KEEP_ALIVE } from "./time-outs";
import { DatabaseFrozen, type Watchdog } from "./watchdog";

export type Database = Kysely<DB>;

const POOL_SIZE = 20;
const CONNECT_TIMEOUT_MS = 10_000;
// A new connection has to prepare its statements again.
const IDLE_TIMEOUT_MS = 120_000;

// A JavaScript number would round amounts, and a Date would move a day into the server's zone.
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.INT8, BigInt);
types.setTypeParser(pg.types.builtins.DATE, String);

export function createPool(url: string, onLostConnection: (error: Error) => void): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: POOL_SIZE,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    idleTimeoutMillis: IDLE_TIMEOUT_MS,
    application_name: "counterfoil",
    types,
    ...KEEP_ALIVE,
  });
  // Without both listeners, a connection that drops would end the process.
  pool.on("connect", (client) => client.on("error", onLostConnection));
  pool.on("error", () => undefined);
  return pool;
}

export function connect(url: string, onLostConnection: (error: Error) => void): Database {
  return databaseOn(createPool(url, onLostConnection));
}

export function databaseOn(pool: pg.Pool, timeOuts = FOR_JOBS, watchdog?: Watchdog): Database {
  return databaseWith(new BatchingDriver(pool, timeOuts, watchdog));
}

/** One that hands each statement to a function, and has no transactions of its own. */
export function databaseThrough(executeQuery: DatabaseConnection["executeQuery"]): Database {
  const acquireConnection = async (): Promise<object> => ({ executeQuery });
  return databaseWith(Object.assign(new DummyDriver(), { acquireConnection }));
}

const camelCase = new CamelCasePlugin({ maintainNestedObjectKeys: true });

function databaseWith(driver: Driver): Database {
  return new Kysely<DB>({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (db) => new PostgresIntrospector(db),
    },
    plugins: [camelCase],
  });
}

const UNREACHABLE_CODE =
  /^(08...|57P0[123]|25P03|53300|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/;
const UNREACHABLE_MESSAGE =
  /^Connection terminated|^timeout exceeded when trying|is not queryable|^connect ENOENT/;
// The server says this with the code that PgBouncer uses for a server that it has lost.
const WRONG_PARAMETERS = /^bind message/;

/** Whether an error means that the database is away, rather than that a query was wrong. */
export function isDatabaseAway(error: unknown): boolean {
  if (error instanceof DatabaseFrozen) return true;
  if (!(error instanceof Error) || WRONG_PARAMETERS.test(error.message)) return false;
  const code = "code" in error ? String(error.code) : "";
  return UNREACHABLE_CODE.test(code) || UNREACHABLE_MESSAGE.test(error.message);
}

/** Whether a statement ran out of time, or of patience for a lock. Its transaction was rolled back. */
export function isTimedOut(error: unknown): boolean {
  return error instanceof pg.DatabaseError && ["57014", "55P03"].includes(error.code ?? "");
}

/** Whether the server itself has refused a statement, so that its transaction surely did not commit. */
export function isRolledBack(error: unknown): boolean {
  return error instanceof pg.DatabaseError && !isDatabaseAway(error);
}
