/** What `db/driver.ts`, `db/round-trip.ts` and the host use of pg beyond its documented interface. */
import { createRequire } from "node:module";
import { sql } from "kysely";
import pg from "pg";
import pgUtils from "pg/lib/utils";
import { expect, onTestFinished, test } from "vitest";
import { isDatabaseAway } from "~db/connection";
import { roundTrip } from "~db/round-trip";
import { dependencies } from "../../package.json";
import { useWorld } from "../support/world";

const world = useWorld();

async function connected() {
  const client = new pg.Client(world.database.url);
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

test("pg is pinned to the version that is installed", () => {
  expect(dependencies.pg).toBe(createRequire(import.meta.url)("pg/package.json").version);
});

test("`prepareValue` turns a value into the text that is sent", () => {
  const values = [12n, null, undefined, true, ["a", 'b"'], { a: 1 }];

  expect(values.map((value) => pgUtils.prepareValue(value))).toEqual([
    "12",
    null,
    null,
    "true",
    '{"a","b\\""}',
    '{"a":1}',
  ]);
});

test("`processID` is the id that the server gave out", async () => {
  const client = await connected();

  const { rows } = await client.query("select pg_backend_pid() as pid");

  expect(client.processID).toBe(rows[0].pid);
});

test("a query's `submit` can be replaced, and can close, parse, bind, describe and execute several statements", async () => {
  const client = await connected();
  const statements = [
    { sql: "select set_config('test.word', $1, true)", values: ["kept"], name: "first" },
    { sql: "select current_setting('test.word') as word", values: [] },
  ];

  const { rows } = await roundTrip(client, statements, new Set());

  expect(rows).toEqual([{ word: "kept" }]);
  expect((await client.query("select name from pg_prepared_statements")).rows).toEqual([
    { name: "first" },
  ]);
});

test("after a failure in such a query, the next one gets its own answer", async () => {
  const client = await connected();
  const one = { sql: "select 1 as one", values: [] };

  await expect(roundTrip(client, [{ sql: "select 1 / 0", values: [] }, one], null)).rejects.toThrow(
    "division by zero",
  );

  expect((await roundTrip(client, [one], null)).rows).toEqual([{ one: 1 }]);
});

test("a pool reads `options.connectionString` for each new connection", async () => {
  const pool = new pg.Pool({ connectionString: `${world.database.url}?application_name=before` });
  onTestFinished(() => pool.end());

  pool.options.connectionString = `${world.database.url}?application_name=after`;

  expect((await pool.query("show application_name")).rows).toEqual([{ application_name: "after" }]);
});

test("too many parameters, or too few, are our fault and no outage", async () => {
  const taking = (count) =>
    sql`select cardinality(array[${sql.join(Array(count).fill("a"))}]) as count`.execute(world.db);

  const tooMany = await taking(65_536).catch((error) => error);
  const tooFew = await sql
    .raw("select $1::text")
    .execute(world.db)
    .catch((error) => error);

  expect((await taking(65_535)).rows).toEqual([{ count: 65_535 }]);
  expect(tooMany.message).toContain("at most 65535 parameters");
  expect(tooFew.code).toBe("08P01");
  expect([tooMany, tooFew].map(isDatabaseAway)).toEqual([false, false]);
});
