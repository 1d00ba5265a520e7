import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";
import { SetupError } from "../setup-error";
import { type Cluster, SUPERUSER } from "./cluster";

// Advisory locks end with their connection, so a killed process leaves none behind.
const LOCK_CLASS = 0x436f66;
const IN_USE = 1;
const SERVING = 2;

const START_LIMIT_MS = 120_000;
const KNOCK_LIMIT_MS = 5000;
const POLL_MS = 40;
const RELAUNCH_MS = 250;
const LAUNCHES = 3;
// Another server is starting, or the processes of a killed one have yet to notice its death.
const FOLDER_TAKEN = /lock file .* already exists|shared memory block .* is still in use/;

/** The connection by which a process shows that it uses the embedded server. */
export class Session {
  lost = false;
  #serving = false;
  readonly #client: pg.Client;

  private constructor(readonly url: string) {
    this.#client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: KNOCK_LIMIT_MS,
    });
    this.#client.on("error", () => {
      this.lost = true;
    });
  }

  /** Joins the server if there is one, and waits for it if it is starting, recovering or stopping. */
  static async join(
    cluster: Cluster,
    password: string,
    deadline = limit(),
  ): Promise<Session | null> {
    for (; performance.now() < deadline; await pause(POLL_MS)) {
      const port = cluster.postmaster()?.port;
      if (!port) break;
      const session = new Session(`postgres://${SUPERUSER}:${password}@127.0.0.1:${port}/postgres`);
      try {
        await session.#client.connect();
        await session.#client.query("select pg_advisory_lock_shared($1, $2)", [LOCK_CLASS, IN_USE]);
        return session;
      } catch (error) {
        await session.#client.end();
        // Class 57 is the server's own word that it is there, but not ready.
        if (!(error instanceof pg.DatabaseError && error.code?.startsWith("57"))) break;
      }
    }
    return null;
  }

  static async joinOrLaunch(cluster: Cluster, password: string): Promise<Session> {
    const deadline = limit();
    let hasEnded: (() => boolean) | undefined;
    let failures = 0;

    for (; performance.now() < deadline; await pause(POLL_MS)) {
      const session = await Session.join(cluster, password, deadline);
      if (session) return session;
      if (!hasEnded) hasEnded = await cluster.launch();
      else if (hasEnded()) {
        if (!FOLDER_TAKEN.test(cluster.lastLogLines()) && ++failures === LAUNCHES) break;
        hasEnded = undefined;
        await pause(RELAUNCH_MS);
      }
    }
    throw new SetupError(`The embedded database did not start.\n${cluster.lastLogLines()}`);
  }

  async claimServing(): Promise<boolean> {
    this.#serving ||= await this.#tryLock(SERVING);
    return this.#serving;
  }

  /** Stops the server if this was its last user. False if the connection had been lost. */
  async leave(cluster: Cluster): Promise<boolean> {
    try {
      // Unlocking first means that of two processes leaving together, one finds itself last.
      await this.#client.query("select pg_advisory_unlock_all()");
      if (await this.#tryLock(IN_USE)) cluster.stop();
      return true;
    } catch {
      return false;
    } finally {
      await this.#client.end();
    }
  }

  async #tryLock(key: number): Promise<boolean> {
    const query = "select pg_try_advisory_lock($1, $2) as locked";
    const { rows } = await this.#client.query<{ locked: boolean }>(query, [LOCK_CLASS, key]);
    return rows[0]?.locked === true;
  }
}

function limit(): number {
  return performance.now() + START_LIMIT_MS;
}
