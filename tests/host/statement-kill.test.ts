import { expect, onTestFinished, test, vi } from "vitest";
import { connect } from "~db/connection";
import { setUpBank } from "../support/served-bank";
import { uploadFirstStatement } from "../support/served-clearing";
import { query, whileLocked } from "../support/sql";
import { scratchPortal } from "../support/use-portal";

test("a statement is booked once through a SIGKILL half-way", async () => {
  const portal = await scratchPortal();
  const bank = await setUpBank(await portal.start());
  const reference = await bank.numberOf(await bank.open({ amount: "0" }));
  const path = await uploadFirstStatement(bank, Array(600).fill({ amount: "1.00", reference }));
  const db = connect(portal.database.url, () => {});
  onTestFinished(() => db.destroy());
  const count = async (rows) => (await query({ db }, `select from ${rows}`)).length;

  // The booking stops at its last step, where all has been posted and nothing committed.
  await query(
    { db },
    `create table gate (id int primary key); insert into gate values (1); grant all on gate to public;
    create function pass_gate() returns trigger language plpgsql as 'begin perform from gate for update; return new; end';
    create trigger gate before update on statement_uploads for each row when (new.status = 'booked') execute function pass_gate()`,
  );
  await whileLocked({ db }, "gate", [1], [() => bank.owner.submit(path)], async (confirmed) => {
    await Promise.all(confirmed);
    await vi.waitUntil(
      () =>
        count(
          "pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and query like '%update \"statement_uploads\"%'",
        ),
      { timeout: 60_000 },
    );
    await portal.stop("SIGKILL");
  });
  expect(await count("entries where kind = 'receipt'")).toBe(0);

  await portal.start();
  await vi.waitUntil(() => count("statement_uploads where status = 'booked'"), { timeout: 90_000 });
  expect(await query({ db }, "select balance_minor from accounts")).toEqual([
    { balanceMinor: 60_000n },
  ]);
  expect(await portal.run(["check"])).toEqual({
    code: 0,
    output: expect.stringMatching(/^The books balance/),
  });
});
