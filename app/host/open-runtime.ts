import { EventEmitter } from "node:events";
import { accessSync, constants, mkdirSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import type { Pool } from "pg";
import type { Logger } from "pino";
import { FairShares } from "~/access/caller/shares.server";
import { createVault } from "~/access/caller/vault.server";
import type { Runtime, Site } from "~/access/model/runtime";
import { isLoopback } from "~/outbox/mail/transport.server";
import { createPool, type Database, databaseOn } from "~db/connection";
import { type EmbeddedServer, joinEmbeddedServer } from "~db/embedded/server";
import { secretIn } from "~db/secret-file";
import { SetupError } from "~db/setup-error";
import { FOR_REQUESTS } from "~db/time-outs";
import { Watchdog } from "~db/watchdog";
import { repeat } from "./repeat";
import type { Settings } from "./settings";

const WATCH_MS = 250;
// How long after its own time-out the server is still waited for.
const DEAD_CONNECTION_MS = 5000;

export interface OpenRuntime {
  runtime: Runtime;
  /** What `runtime.db` draws its connections from. */
  pool: Pool;
  embedded: EmbeddedServer | null;
  close(): Promise<void>;
}

/** Reaches the database, starting the embedded one if need be. It does not migrate. */
export async function openRuntime(settings: Settings, log: Logger): Promise<OpenRuntime> {
  const { databaseUrl, dataDir } = settings;
  if (!databaseUrl) createDataFolder(dataDir);
  const vault = createVault(settings.secretKey ?? secretIn(join(dataDir, "secret.key")));

  const embedded = databaseUrl ? null : await joinEmbeddedServer(dataDir);
  const pool = createPool(embedded?.url ?? databaseUrl ?? "", (error) =>
    log.warn({ err: error }, "a database connection was lost"),
  );
  const db = databaseOn(pool);
  const stopWatch = embedded && watch(embedded, pool, log);
  const close = async (): Promise<void> => {
    await stopWatch?.();
    await db.destroy();
    await embedded?.release();
  };

  await assertReachable(db).catch(async (error: unknown) => {
    await close();
    throw error;
  });
  const runtime: Runtime = {
    db,
    vault,
    clock: () => new Date(),
    site: siteFrom(settings),
    events: new EventEmitter(),
  };
  return { runtime, pool, embedded, close };
}

/** Nothing else would restart the embedded server. It comes back on whichever port is free. */
function watch(embedded: EmbeddedServer, pool: Pool, log: Logger): () => Promise<void> {
  return repeat("restarting the embedded database", WATCH_MS, log, async () => {
    if (!(await embedded.rejoinIfLost())) return;
    pool.options.connectionString = embedded.url;
    log.warn("the embedded database is back");
  });
}

export function createDataFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new SetupError(`DATA_DIR must be a folder that this user can write to. ${String(error)}`);
  }
}

async function assertReachable(db: Database): Promise<void> {
  try {
    await sql`select 1`.execute(db);
  } catch (error) {
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    throw new SetupError(`The database at DATABASE_URL cannot be used. ${String(cause)}`);
  }
}

function siteFrom({
  publicUrl,
  smtpUrl,
  mailboxPort,
  bankSignUp,
  webhookNetworks,
}: Settings): Site {
  const { protocol, hostname, port } = new URL(publicUrl);
  const hosts = isLoopback(hostname) ? [hostname, "localhost", "127.0.0.1", "[::1]"] : [hostname];
  return {
    publicUrl,
    allowedOrigins: hosts.map((host) => new URL(`${protocol}//${host}:${port}`).origin),
    mailboxUrl: smtpUrl ? null : `http://localhost:${mailboxPort}`,
    bankSignUp,
    webhookNetworks,
  };
}

/** The same, as requests get it: with time-outs, and with no more than a share for anybody. */
export function forRequests(
  runtime: Runtime,
  pool: Pool,
  timeOuts = FOR_REQUESTS,
): Required<Runtime> {
  const watchdog = new Watchdog(pool, timeOuts.statementMs + DEAD_CONNECTION_MS);
  return {
    ...runtime,
    db: databaseOn(pool, timeOuts, watchdog),
    shares: new FairShares({ isFrozen: () => watchdog.isFrozen }),
  };
}
