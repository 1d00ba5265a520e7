import { sql } from "kysely";
import { vi } from "vitest";
import { confine } from "~db/tenant";

/** Runs SQL with the owner's privileges, and so behind row security. */
export async function query(world, text) {
  return (await sql.raw(text).execute(world.db)).rows;
}

/** Runs SQL as an operation's transaction would, and undoes whatever it did. */
export async function queryAs(world, tenant, text) {
  const transaction = await world.db.startTransaction().execute();
  try {
    await confine(transaction, tenant);
    return (await sql.raw(text).execute(transaction)).rows;
  } finally {
    await transaction.rollback().execute();
  }
}

/** The product's tables, from the catalogue, so that a new one is tested without being listed. */
export async function tableNames(world) {
  const tables = await query(
    world,
    `select tablename from pg_tables
     where schemaname = 'public' and tablename not like 'kysely%' order by 1`,
  );
  return tables.map(({ tablename }) => tablename);
}

/** Every row of every table as text, for showing that nothing changed or that nothing leaked. */
export async function everythingStored(world, { except = [] } = {}) {
  const tables = (await tableNames(world)).filter((table) => !except.includes(table));
  // An audit record's place in the queue for sealing goes with it.
  const filters = except.includes("audit_records") ? { seal_queue: "audit_id is null" } : {};
  const selects = tables.map(
    (table) =>
      `select '${table} ' || t::text as row from ${table} t where ${filters[table] ?? true}`,
  );
  const rows = await query(world, `${selects.join(" union all ")} order by 1`);
  return rows.map(({ row }) => row).join("\n");
}

export function rowsOf(world, table, where = {}) {
  return world.db
    .selectFrom(table)
    .selectAll()
    .where((eb) => eb.and(where))
    .execute();
}

/** Sets what no operation can set yet, such as a branch's suspension. */
export function setColumns(world, table, id, columns) {
  return world.db.updateTable(table).set(columns).where("id", "=", id).execute();
}

/**
 * Hands `work` a runtime on which each operation's transaction is a savepoint, and then rolls
 * everything back. Much quicker than a new database, for operations that run one at a time.
 */
export async function rehearse(world, work) {
  const db = await world.db.startTransaction().execute();
  const run = (text) => sql.raw(text).execute(db);
  db.transaction = () => {
    let accessMode = "read write";
    return {
      setAccessMode(mode) {
        accessMode = mode;
        return this;
      },
      setIsolationLevel() {
        return this;
      },
      async execute(operate) {
        await run(`savepoint operation; set transaction ${accessMode}`);
        try {
          const result = await operate(db);
          await run("release operation; reset role");
          return result;
        } catch (error) {
          await run("rollback to operation");
          throw error;
        }
      },
    };
  };
  try {
    return await work({ ...world.runtime, db });
  } finally {
    await db.rollback().execute();
  }
}

/** Holds rows until each call, in turn, is waiting on a lock. Does `meanwhile`, lets go, and returns their results. */
export async function whileLocked(world, table, ids, calls, meanwhile = () => {}) {
  const holder = await world.db.startTransaction().execute();
  const started = [];
  const waiting = async () =>
    (
      await query(
        world,
        "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'",
      )
    ).length;
  try {
    await holder.selectFrom(table).select("id").where("id", "in", ids).forNoKeyUpdate().execute();
    for (const call of calls) {
      started.push(call());
      await vi.waitUntil(async () => (await waiting()) === started.length, { timeout: 30_000 });
    }
    await meanwhile(started);
  } finally {
    await holder.rollback().execute();
  }
  return Promise.all(started);
}
