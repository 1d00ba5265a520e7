import { sql } from "kysely";
import { expect, inject, onTestFinished, test } from "vitest";
import { patternsFor } from "~/values/search";
import { connect } from "~db/connection";
import { migrate, migrateWithin } from "~db/migrate";
import { createDatabase } from "../support/databases";

test("customers as release 0.1.0 stored them are found by today's rules", async () => {
  const database = await createDatabase(inject("postgres").url, "template0");
  const db = connect(database.url, () => {});
  onTestFinished(() => db.destroy().finally(() => database.drop()));
  await db
    .withoutPlugins()
    .transaction()
    .execute((transaction) => migrateWithin(transaction, 17));
  await sql`
    with bank as (
      insert into banks (name, name_key, address, time_zone, locale, currency, decimals, created_at)
      values ('Old', 'old', '1 Street', 'UTC', 'en-US', 'USD', 2, now()) returning id)
    insert into customers (bank_id, name, sort_name, identity_number, email, phone, search_text, created_at)
    select id, 'Anna O’Brien', 'anna o''brien', 'AB-١٢٣ 456', 'anna@xn--bcher-kva.test', '(555) 010-4242',
           'anna o''brien anna@xn--bcher-kva.test ab-١٢٣ 456 ab١٢٣456', now() from bank`.execute(
    db,
  );

  await migrate(db);

  for (const search of ["obrien, anna", "AB123456", "555 010 4242", "anna@bücher.test", "bücher"]) {
    const { rows } =
      await sql`select identity_key from customers where search_text like all (${patternsFor(search)}::text[])`.execute(
        db,
      );
    expect(rows, search).toEqual([{ identityKey: "ab123456" }]);
  }
});
