import { expect, test } from "vitest";
import { openBank } from "../support/banks";
import { book, csvOf, rehearsed } from "../support/imports";
import { query } from "../support/sql";
import { useWorld } from "../support/world";

const ROWS = 1500;
const world = useWorld();

const fileOf = (length) =>
  csvOf(Array.from({ length }, (_, n) => ({ Email: `${n}@people.example`, "Old number": `${n}` })));

/** PostgreSQL's own count of the rows that it read of any one table, which no other load on the machine changes. */
function readsForEachRow(bank) {
  return rehearsed(world, async () => {
    await book(bank, fileOf(ROWS));
    const [{ reads }] = await query(
      world,
      `select max(seq_tup_read + idx_tup_fetch)::int as reads from pg_stat_xact_user_tables
       where relname in ('customers', 'accounts', 'entries', 'lines')`,
    );
    return reads / ROWS;
  });
}

// The first batch alone may read 500 x 500 rows, which is 167 for each in the file. If every batch
// read those before it, that would come to 500 or more.
const MOST_READS = 250;

test("reads grow in step with the rows in a database without statistics", async () => {
  expect(await readsForEachRow(await openBank(world))).toBeLessThan(MOST_READS);
});

test("reads grow in step with the rows when the statistics know other banks only", async () => {
  await book(await openBank(world), fileOf(200));
  await query(world, "vacuum analyze");

  expect(await readsForEachRow(await openBank(world))).toBeLessThan(MOST_READS);
});
