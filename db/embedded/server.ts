import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";
import { secretIn } from "../secret-file";
import { SetupError } from "../setup-error";
import { Cluster, SUPERUSER } from "./cluster";

// Advisory locks end with their connection, so a killed process leaves none behind.
const LOCK_CLASS = 0x436f66;
const IN_USE = 1;
const SERVING = 2;

const START_LIMIT_MS = 120_000;
const POLL_MS = 40;
const LAUNCHES = 3;

export interface EmbeddedServer {
  url: string;
  /** False if another process already serves from this data folder. */
  claimServing(): Promise<boolean>;
  /** Lets go of the server, and stops it unless another process is still using it. */
  release(): Promise<void>;
}

/** Joins the data folder's server: one that runs or was left running, else a newly started one. */
export async function joinEmbeddedServer(dataFolder: string): Promise<EmbeddedServer> {
  const password = secretIn(join(dataFolder, "postgres.password"));
  const cluster = new Cluster(dataFolder);
  cluster.createIfMissing(password);

  const { url, client } = await reach(cluster, password);
  return {
    url,
    claimServing: () => tryLock(client, SERVING),
    async release() {
      if (await leave(cluster, client)) return;
      // The server drops every connection when one of its processes crashes, and then carries on.
      const answer = await knock(cluster, password);
      if (typeof answer === "object") await leave(cluster, answer.client);
    },
  };
}

async function tryLock(client: pg.Client, key: number): Promise<boolean> {
  const query = "select pg_try_advisory_lock($1, $2) as locked";
  const { rows } = await client.query<{ locked: boolean }>(query, [LOCK_CLASS, key]);
  return rows[0]?.locked === true;
}

/** Stops the server if this was its last user. False if the connection had been lost. */
async function leave(cluster: Cluster, client: pg.Client): Promise<boolean> {
  try {
    // Unlocking first means that of two processes leaving together, one finds itself last.
    await client.query("select pg_advisory_unlock_all()");
    if (await tryLock(client, IN_USE)) cluster.stop();
    return true;
  } catch {
    return false;
  } finally {
    await client.end();
  }
}

interface Connection {
  url: string;
  client: pg.Client;
}

async function reach(cluster: Cluster, password: string): Promise<Connection> {
  const deadline = performance.now() + START_LIMIT_MS;
  let hasEnded = (): boolean => true;
  let launches = 0;

  while (performance.now() < deadline) {
    const answer = await knock(cluster, password);
    if (typeof answer === "object") return answer;
    if (answer === "absent" && hasEnded()) {
      if (launches++ === LAUNCHES) break;
      hasEnded = await cluster.launch();
    }
    await pause(POLL_MS);
  }
  throw new SetupError(`The embedded database did not start.\n${cluster.lastLogLines()}`);
}

async function knock(cluster: Cluster, password: string): Promise<Connection | "absent" | "busy"> {
  const postmaster = cluster.postmaster();
  if (!postmaster) return "absent";

  const url = `postgres://${SUPERUSER}:${password}@127.0.0.1:${postmaster.port}/postgres`;
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on("error", () => undefined);
  try {
    await client.connect();
    await client.query("select pg_advisory_lock_shared($1, $2)", [LOCK_CLASS, IN_USE]);
    return { url, client };
  } catch (error) {
    await client.end();
    // Class 57 is the server's own word that it is starting, recovering or stopping.
    return error instanceof pg.DatabaseError && error.code?.startsWith("57") ? "busy" : "absent";
  }
}
