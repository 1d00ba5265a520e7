import type { DatabaseConnection, Driver, QueryResult, TransactionSettings } from "kysely";
import type pg from "pg";
import pgUtils from "pg/lib/utils";
import { roundTrip, type Statement } from "./round-trip";

/**
 * Why nobody waits for a statement. A `setting` matters only to what follows it, and a `write` only
 * to the commit. In a transaction both wait here, and travel with the next statement that is sent.
 */
export type Deferral = "setting" | "write";

// The protocol counts them in 16 bits. Past that the server reports a broken connection.
const MOST_PARAMETERS = 65_535;

type Query = Statement & { deferred?: Deferral | undefined };
type Compiled = Omit<Query, "values"> & { parameters: readonly unknown[] };

/** Kysely's driver for pg, but sparing of round trips, which are what a request costs. */
export class BatchingDriver implements Driver {
  readonly #sessions = new WeakMap<pg.PoolClient, Session>();

  constructor(private readonly pool: pg.Pool) {}

  async init(): Promise<void> {}

  async acquireConnection(): Promise<Session> {
    const client = await this.pool.connect();
    const session = this.#sessions.get(client) ?? (await Session.open(client));
    this.#sessions.set(client, session);
    return session;
  }

  async beginTransaction(session: Session, settings: TransactionSettings): Promise<void> {
    session.begin(settings);
  }

  commitTransaction(session: Session): Promise<void> {
    return session.commit();
  }

  rollbackTransaction(session: Session): Promise<void> {
    return session.rollback();
  }

  async releaseConnection(session: Session): Promise<void> {
    session.release();
  }

  destroy(): Promise<void> {
    return this.pool.end();
  }
}

class Session implements DatabaseConnection {
  #transaction: "none" | "unsent" | "open" = "none";
  #waiting: Query[] = [];

  constructor(
    private readonly client: pg.PoolClient,
    private readonly prepared: Set<string> | null,
  ) {}

  /** A pooler makes up the process id that it gives out. Behind one, no statement stays prepared. */
  static async open(client: pg.PoolClient & { processID?: number }): Promise<Session> {
    try {
      const { rows } = await client.query<{ pid: number }>("select pg_backend_pid() as pid");
      return new Session(client, rows[0]?.pid === client.processID ? new Set() : null);
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  begin({ isolationLevel, accessMode = "read write" }: TransactionSettings): void {
    const sql = `begin ${isolationLevel ? `isolation level ${isolationLevel}` : ""} ${accessMode}`;
    this.#waiting = [{ sql, values: [], deferred: "setting" }];
    this.#transaction = "unsent";
  }

  async executeQuery<Row>({
    sql,
    parameters,
    name,
    deferred,
  }: Compiled): Promise<QueryResult<Row>> {
    if (parameters.length > MOST_PARAMETERS) {
      throw new Error(
        `A statement takes at most ${MOST_PARAMETERS} parameters, and this has ${parameters.length}.`,
      );
    }
    // First, so that a value that cannot be sent costs none of the statements that are waiting.
    const query = {
      sql,
      name,
      deferred,
      values: parameters.map((value) => pgUtils.prepareValue(value)),
    };
    if (query.deferred && this.#transaction !== "none") {
      this.#waiting.push(query);
      return { rows: [] };
    }
    const { command, rowCount, rows = [] } = await this.#send(query);
    const changesRows = ["INSERT", "UPDATE", "DELETE", "MERGE"].includes(command);
    return changesRows ? { rows, numAffectedRows: BigInt(rowCount ?? 0) } : { rows };
  }

  async commit(): Promise<void> {
    if (
      this.#transaction === "open" ||
      this.#waiting.some(({ deferred }) => deferred === "write")
    ) {
      const { command } = await this.#send({ sql: "commit", values: [] });
      // This is the server's only word that an earlier statement has failed.
      if (command !== "COMMIT") throw new Error("The transaction had failed, and was rolled back.");
    }
    this.#waiting = [];
    this.#transaction = "none";
  }

  async rollback(): Promise<void> {
    this.#waiting = [];
    if (this.#transaction === "open") await this.client.query("rollback");
    this.#transaction = "none";
  }

  /** A connection whose transaction could not be ended is closed, which ends it. */
  release(): void {
    this.client.release(this.#transaction !== "none");
  }

  streamQuery(): never {
    throw new Error("Read in batches, so that a slow reader holds no connection.");
  }

  async #send(query: Query): Promise<pg.QueryResult> {
    const earlier = this.#waiting.splice(0);
    if (this.#transaction === "unsent") this.#transaction = "open";
    // Several statements in one text, as a migration has, can only go by themselves.
    const isScript = query.values.length === 0 && query.sql.includes(";");
    try {
      if (!isScript) return await roundTrip(this.client, [...earlier, query], this.prepared);
      if (earlier.length > 0) await roundTrip(this.client, earlier, this.prepared);
      return await this.client.query(query.sql);
    } catch (error) {
      // Leads back to the caller, and not to the socket.
      if (error instanceof Error) Error.captureStackTrace(error);
      throw error;
    }
  }
}
