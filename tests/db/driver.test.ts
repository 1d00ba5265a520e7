import { sql } from "kysely";
import pg from "pg";
import { afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { deferred, prepared } from "~db/prepared";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
const jot = deferred("write", (_db, { n }) => sql`insert into notes values (${n})`);
const setName = deferred(
  "setting",
  (_db, { name }) => sql`select set_config('test.name', ${name}, true)`,
);
const notes = async () => (await query(world, "select n from notes order by n")).map(({ n }) => n);
const inTransaction = (work) => world.db.transaction().execute(work);

let roundTrips;
beforeAll(() => query(world, "create table notes (n integer check (n > 0))"));
beforeEach(async () => {
  await query(world, "truncate notes");
  roundTrips = vi.spyOn(pg.Client.prototype, "query");
});
afterEach(() => roundTrips.mockRestore());

test("deferred writes, and the transaction around them, take one round trip", async () => {
  await inTransaction(async (db) => {
    await jot(db, { n: 1 });
    await jot(db, { n: 2 });
  });

  expect(roundTrips).toHaveBeenCalledTimes(1);
  expect(await notes()).toEqual([1, 2]);
});

test("a transaction that only changes settings never reaches the server", async () => {
  await inTransaction((db) => setName(db, { name: "unused" }));

  expect(roundTrips).not.toHaveBeenCalled();
});

test("a statement sees all that was deferred before it", async () => {
  const { rows } = await inTransaction(async (db) => {
    await setName(db, { name: "first" });
    await jot(db, { n: 7 });
    return sql`select current_setting('test.name') as name, n from notes`.execute(db);
  });

  expect(rows).toEqual([{ name: "first", n: 7 }]);
});

test("a deferred write that fails at the commit fails the transaction, with its own error", async () => {
  const work = async (db) => {
    await sql`insert into notes values (1)`.execute(db);
    await jot(db, { n: -1 });
  };

  await expect(inTransaction(work)).rejects.toThrow("notes_n_check");
  expect(await notes()).toEqual([]);
});

test("after a deferred statement fails, the one that it travelled with is not run", async () => {
  await query(world, "create sequence runs");
  const work = async (db) => {
    await jot(db, { n: -1 });
    await sql`select nextval('runs')`.execute(db);
  };

  await expect(inTransaction(work)).rejects.toThrow("notes_n_check");
  // No rollback takes back what a sequence has given out.
  expect(await query(world, "select is_called from runs")).toEqual([{ isCalled: false }]);
});

test("a failure that was swallowed is not reported as a commit", async () => {
  const work = async (db) => {
    await jot(db, { n: 1 });
    await sql`select 1 / 0`.execute(db).catch(() => {});
  };

  await expect(inTransaction(work)).rejects.toThrow("rolled back");
  expect(await notes()).toEqual([]);
});

test("a value that cannot be sent loses neither the transaction nor its settings", async () => {
  const { rows } = await inTransaction(async (db) => {
    await setName(db, { name: "kept" });
    await expect(sql`select ${{ unsendable: 1n }}`.execute(db)).rejects.toThrow("BigInt");
    return sql`select current_setting('test.name') as name`.execute(db);
  });

  expect(rows).toEqual([{ name: "kept" }]);
});

test("what a rolled-back transaction deferred does not reach the connection's next user", async () => {
  const work = async (db) => {
    await jot(db, { n: 1 });
    throw new Error("given up");
  };

  await expect(inTransaction(work)).rejects.toThrow("given up");
  await inTransaction((db) => jot(db, { n: 2 }));
  expect(await notes()).toEqual([2]);
});

test("outside a transaction nothing is deferred", async () => {
  await expect(jot(world.db, { n: -1 })).rejects.toThrow("notes_n_check");
});

test("a statement whose first use failed is prepared all the same, and only once", async () => {
  const divide = prepared((_db, { by }) => sql`select 12 / ${by}::int as share`);

  await world.db.connection().execute(async (db) => {
    await expect(divide(db, { by: 0 })).rejects.toThrow("division by zero");
    expect([await divide(db, { by: 3 }), await divide(db, { by: 4 })]).toEqual([
      [{ share: 4 }],
      [{ share: 3 }],
    ]);

    const { rows } = await sql`
      select generic_plans + custom_plans as uses from pg_prepared_statements
      where statement like 'select 12 /%'`.execute(db);
    expect(rows).toEqual([{ uses: 2n }]);
  });
});
