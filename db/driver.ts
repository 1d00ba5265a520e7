import type { DatabaseConnection, Driver, QueryResult, TransactionSettings } from "kysely";
import type pg from "pg";
import pgUtils from "pg/lib/utils";
import { roundTrip, type Statement } from "./round-trip";
import { SET_TIME_OUTS, type TimeOuts } from "./time-outs";
import { DatabaseFrozen, type Watchdog } from "./watchdog";

/**
 * Why nobody waits for a statement. A `setting` matters only to what follows it, and a `write` only
 * to the commit. In a transaction both wait here, and travel with the next statement that is sent.
 */
export type Deferral = "setting" | "write";

// The protocol counts them in 16 bits. Past that the server reports a broken connection.
const MOST_PARAMETERS = 65_535;

type Query = Statement & { deferred?: Deferral | undefined };
type Compiled = Omit<Query, "values"> & { parameters: readonly unknown[] };

/** The statements that each connection has prepared. Null where it cannot keep any. */
const preparedOn = new WeakMap<pg.PoolClient, Set<string> | null>();

/** Kysely's driver for pg, but sparing of round trips, which are what a request costs. */
export class BatchingDriver implements Driver {
  readonly #timeOuts: Query;

  constructor(
    private readonly pool: pg.Pool,
    { statementMs, lockMs, idleMs }: TimeOuts,
    private readonly watchdog?: Watchdog,
  ) {
    const values = [statementMs, lockMs, idleMs].map(String);
    this.#timeOuts = {
      sql: SET_TIME_OUTS,
      name: "counterfoil_time_outs",
      values,
      deferred: "setting",
    };
  }

  async init(): Promise<void> {}

  acquireConnection(): Promise<Session> {
    const opening = this.#open();
    const giveBack = (): void =>
      void opening.then(
        (late) => late.release(),
        () => undefined,
      );
    return this.watchdog?.watch(opening, giveBack) ?? opening;
  }

  async #open(): Promise<Session> {
    const client = await this.pool.connect();
    if (!preparedOn.has(client))
      preparedOn.set(client, (await isPooled(client)) ? null : new Set());
    return new Session(client, this.#timeOuts, this.watchdog);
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

/** A pooler makes up the process id that it gives out. Behind one, no statement stays prepared. */
async function isPooled(client: pg.PoolClient & { processID?: number }): Promise<boolean> {
  try {
    const { rows } = await client.query<{ pid: number }>("select pg_backend_pid() as pid");
    return rows[0]?.pid !== client.processID;
  } catch (error) {
    client.release(true);
    throw error;
  }
}

class Session implements DatabaseConnection {
  #transaction: "none" | "unsent" | "open" | "abandoned" = "none";
  #waiting: Query[] = [];

  constructor(
    private readonly client: pg.PoolClient,
    private readonly timeOuts: Query,
    private readonly watchdog: Watchdog | undefined,
  ) {}

  begin({ isolationLevel, accessMode = "read write" }: TransactionSettings): void {
    const sql = `begin ${isolationLevel ? `isolation level ${isolationLevel}` : ""} ${accessMode}`;
    this.#waiting = [{ sql, values: [], deferred: "setting" }, this.timeOuts];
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
    if (this.#transaction === "abandoned") return;
    if (this.#transaction === "open") await this.#watched(this.client.query("rollback"));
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
    if (this.#transaction === "abandoned") throw new DatabaseFrozen();
    // Statements that share a round trip share a transaction, so a lone one is timed too.
    const isLone = this.#transaction === "none" && this.watchdog;
    const earlier = isLone ? [this.timeOuts] : this.#waiting.splice(0);
    const prepared = preparedOn.get(this.client) ?? null;
    if (this.#transaction === "unsent") this.#transaction = "open";
    // Several statements in one text, as a migration has, can only go by themselves.
    const isScript = query.values.length === 0 && query.sql.includes(";");
    try {
      if (!isScript)
        return await this.#watched(roundTrip(this.client, [...earlier, query], prepared));
      if (earlier.length > 0) await this.#watched(roundTrip(this.client, earlier, prepared));
      return await this.#watched(this.client.query(query.sql));
    } catch (error) {
      // Leads back to the caller, and not to the socket.
      if (error instanceof Error) Error.captureStackTrace(error);
      throw error;
    }
  }

  async #watched<Result>(answer: Promise<Result>): Promise<Result> {
    if (!this.watchdog) return answer;
    const result = await this.watchdog.watch(answer, () => {
      this.#transaction = "abandoned";
    });
    this.watchdog.noteAnswer();
    return result;
  }
}
