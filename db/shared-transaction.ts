import { type CompiledQuery, type QueryResult, sql } from "kysely";
import { type Database, databaseThrough } from "./connection";
import { deferred } from "./prepared";

type Write<Row> = (db: Database, rows: Row[]) => Promise<void>;

/** Whose privileges a statement has. */
export interface Role {
  name: string;
  take(db: Database): Promise<void>;
}

type Kept = { role: Role; send(db: Database, rows: unknown[]): Promise<void>; rows: unknown[] };
type Mark = { savepoint: string };

// Not a WeakMap, which would keep each set alive until the next full collection.
const SHARED = Symbol("shared transaction");

export const sharedOf = (db: Database): SharedTransaction | undefined => Reflect.get(db, SHARED);

/** A write of some rows, which in a shared transaction is sent once for all its members. */
export function pooledWrite<Row>(write: Write<Row>): Write<Row> {
  return async (db, rows) => {
    const shared = sharedOf(db);
    if (shared) shared.keep(write, rows);
    else await write(db, rows);
  };
}

/** The same, for a statement that takes its rows as JSON. */
export function pooled(
  statement: (db: Database, values: { rows: string }) => Promise<void>,
): Write<object> {
  return pooledWrite((db, rows) => statement(db, { rows: JSON.stringify(rows) }));
}

const markStart = deferred("setting", () => sql`savepoint start`);

/** Returns a function that undoes all that is done from here on. */
export async function savepoint(db: Database): Promise<() => Promise<unknown>> {
  const shared = sharedOf(db);
  if (shared) return shared.savepoint();
  await markStart(db, {});
  return () => sql`rollback to start`.execute(db);
}

/**
 * One transaction that several members use in turn, each as if it were their own. Pooled writes
 * are kept back, and locked rows are read once. Any other statement first sends all that has been
 * kept, behind a savepoint, so it sees what it would have seen alone.
 */
export class SharedTransaction {
  /** What the members get. */
  readonly db: Database;
  role: Role;
  #roleTaken: string | null = null;
  #unsent: (Kept | Mark)[] = [];
  #marks = 0;
  /** Null for a row that is locked, and is not the home role's to see. */
  readonly #copies = new Map<string, object | null>();
  #unread: string[];
  #ownIds: string[] = [];

  constructor(
    private readonly real: Database,
    /** The role that reads the locked rows. */
    private readonly home: Role,
    lockedIds: string[],
  ) {
    this.role = home;
    this.#unread = lockedIds;
    this.db = Object.assign(databaseThrough(this.#pass.bind(this)), { [SHARED]: this });
  }

  /** Runs a member, which may change the locked rows that it names. If it throws, it is undone. */
  async member<Result>(ownIds: string[], work: () => Promise<Result>): Promise<Result> {
    this.#ownIds = ownIds;
    const undo = this.savepoint();
    try {
      return await work();
    } catch (error) {
      await undo();
      throw error;
    } finally {
      this.#unsent = this.#unsent.filter((step) => "rows" in step);
    }
  }

  savepoint(): () => Promise<void> {
    const mark = { savepoint: `member_${++this.#marks}` };
    this.#unsent.push(mark);
    return async () => {
      const place = this.#unsent.indexOf(mark);
      const dropped = this.#unsent.splice(place + 1);
      if (place < 0 || dropped.some((step) => "rows" in step)) this.#forgetOwn();
      if (place >= 0) return;
      this.#roleTaken = null;
      await sql.raw(`rollback to ${mark.savepoint}`).execute(this.real);
    };
  }

  keep<Row>(send: Write<Row>, rows: Row[]): void {
    this.#unsent.push({ role: this.role, send, rows });
  }

  /** Some of the member's locked rows, as the members so far have left them. One `read` serves the whole set. */
  async copiesOf<Row extends { id: string }>(
    ids: string[],
    read: (db: Database, ids: string[]) => Promise<Row[]>,
  ): Promise<Row[]> {
    if (this.role.name !== this.home.name) return read(this.db, ids);
    if (!ids.every((id) => this.#copies.has(id))) {
      const wanted = [...new Set([...ids, ...this.#unread.splice(0)])];
      if (this.#unsent.some((step) => "rows" in step)) await this.flush();
      await this.#take(this.home);
      for (const id of wanted) this.#copies.set(id, null);
      for (const row of await read(this.real, wanted)) this.#copies.set(row.id, row);
    }
    return [...new Set(ids)].flatMap((id) => (this.#copies.get(id) as Row | null) ?? []);
  }

  /** Does to a row's copy what a write that has been kept back will do to the row. */
  amend<Row extends object>(id: string, change: (row: Row) => Partial<Row>): void {
    const copy = this.#copies.get(id);
    if (copy) this.#copies.set(id, { ...copy, ...change(copy as Row) });
  }

  /** Sends what has been kept: between two savepoints, each kind of write once for each role. */
  async flush(): Promise<void> {
    const merged: (Kept | Mark)[] = [];
    let since = 0;
    for (const step of this.#unsent.splice(0)) {
      if ("savepoint" in step) {
        since = merged.push(step);
        continue;
      }
      const like = merged
        .slice(since)
        .find(
          (one): one is Kept =>
            "rows" in one && one.send === step.send && one.role.name === step.role.name,
        );
      if (like) like.rows.push(...step.rows);
      else merged.push({ ...step, rows: [...step.rows] });
    }
    for (const step of merged) {
      if ("savepoint" in step) await setSavepoint(this.real, step);
      else {
        await this.#take(step.role);
        await step.send(this.real, step.rows);
      }
    }
  }

  async #pass<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    this.#forgetOwn();
    await this.flush();
    await this.#take(this.role);
    return this.real.executeQuery(query as CompiledQuery<Row>);
  }

  async #take(role: Role): Promise<void> {
    if (role.name !== this.#roleTaken) await role.take(this.real);
    this.#roleTaken = role.name;
  }

  #forgetOwn(): void {
    for (const id of this.#ownIds) this.#copies.delete(id);
  }
}

function setSavepoint(db: Database, { savepoint: name }: Mark): Promise<unknown> {
  const query = { ...sql.raw(`savepoint ${name}`).compile(db), deferred: "setting" };
  return db.executeQuery(query);
}
