import { expect, test, vi } from "vitest";
import { createVault } from "~/access/caller/vault.server";
import { backUp } from "~db/backup/back-up";
import { restore } from "~db/backup/restore";
import { appliedMigrations, MIGRATION_NAMES, migrateWithin } from "~db/migrate";
import { blankDatabase, emptyWorld, runtimeOn, useScratchFiles } from "../../support/backups";
import { runSql } from "../../support/databases";
import { everythingStored, query } from "../../support/sql";

const KEY = "a secret key for tests and nothing else";
const sign = createVault(KEY).blind;
const newFile = useScratchFiles();

/** What a later migration might bring. */
const AWKWARD_TABLES = `
  create table hens (
    id int generated always as identity primary key,
    mother int references hens,
    egg int,
    "order" text,
    twice int generated always as (id * 2) stored);
  create table eggs (id serial primary key, hen int not null references hens, laid timestamptz);
  alter table hens add foreign key (egg) references eggs;
  create table tally (eggs int);
  create function count_egg() returns trigger language plpgsql as $$
    begin insert into tally values (1); return null; end $$;
  create trigger counted after insert on eggs for each row execute function count_egg();`;

const AWKWARD_ROWS = String.raw`
  insert into hens ("order") values (E'tab\t line\n feed\f \\.'), (null), ('');
  insert into eggs (hen, laid) values (1, '2026-03-04 05:06:07.000008+09'), (2, null);
  update hens set mother = 3, egg = 1 where id = 1;`;

const guardsOf = (world) =>
  query(
    world,
    `select conname || pg_get_constraintdef(oid) from pg_constraint
     where connamespace = 'public'::regnamespace
     union all select pg_get_triggerdef(oid) || tgenabled::text from pg_trigger where not tgisinternal
     union all select indexdef from pg_indexes where schemaname = 'public' order by 1`,
  );

test("cycles, generated columns and summaries come back as they were, and so does every guard", async () => {
  const [file, source, copy] = [newFile(), await emptyWorld(), await emptyWorld()];
  await runSql(source.database.url, AWKWARD_TABLES + AWKWARD_ROWS);
  await query(source, `alter database ${source.database.name} set datestyle = 'SQL, DMY'`);

  await backUp(source.database.url, file, sign);
  await expect(restore(copy.database.url, file, sign)).rejects.toThrow("about the table eggs");
  await runSql(copy.database.url, AWKWARD_TABLES);
  await restore(copy.database.url, file, sign);

  expect(await everythingStored(copy)).toBe(await everythingStored(source));
  expect(await guardsOf(copy)).toEqual(await guardsOf(source));
  expect(await query(copy, "insert into hens default values returning id")).toEqual([{ id: 4 }]);
  expect(await query(copy, "insert into eggs (hen) values (4) returning id")).toEqual([{ id: 3 }]);
});

test("an earlier version's backup is loaded into the tables of its day, and then migrated", async () => {
  const [file, oldUrl, newUrl] = [newFile(), await blankDatabase(), await blankDatabase()];
  const old = await runtimeOn(oldUrl, KEY);
  await old.db.transaction().execute((transaction) => migrateWithin(transaction, 2));
  await runSql(
    oldUrl,
    `insert into banks (name, name_key, address, time_zone, locale, currency, decimals, created_at)
     values ('Old Bank', 'old bank', '1 Quay', 'UTC', 'en-US', 'USD', 2, now())`,
  );

  await backUp(oldUrl, file, sign);
  await restore(newUrl, file, sign);

  expect(await appliedMigrations(old.db)).toHaveLength(2);
  expect(await appliedMigrations((await runtimeOn(newUrl, KEY)).db)).toEqual(MIGRATION_NAMES);
  expect(await runSql(newUrl, "select name, staff_factor from banks")).toEqual([
    { name: "Old Bank", staff_factor: "email" },
  ]);
  await expect(restore((await emptyWorld()).database.url, file, sign)).rejects.toThrow(
    "holds no data, but has been migrated further than the backup",
  );
});

test("a backup needs a migrated database, and waits for a migration in progress", async () => {
  const url = await blankDatabase();
  await expect(backUp(url, newFile(), sign)).rejects.toThrow("nothing to back up");
  const { db } = await runtimeOn(url, KEY);
  await db.transaction().execute((transaction) => migrateWithin(transaction, 1));
  const waiting = `select from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`;

  let backup;
  await db.transaction().execute(async (transaction) => {
    await migrateWithin(transaction, 2);
    backup = backUp(url, newFile(), sign);
    await vi.waitUntil(async () => (await query({ db }, waiting)).length > 0, 60_000);
  });

  const { migrations, tables } = await backup;
  expect(migrations).toEqual(MIGRATION_NAMES.slice(0, 2));
  expect(tables.map(({ name }) => name)).toContain("banks");
});
