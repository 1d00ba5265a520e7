import { expect, test } from "vitest";
import { viewDayClose } from "~/day-close/day-close-settings.server";
import { checkBooks } from "~/ledger/check-books.server";
import { openBank } from "../support/banks";
import { bankOn } from "../support/interest";
import { query, whileLocked } from "../support/sql";

// More than the close takes in one transaction.
const ACCOUNTS = 600;

/** A bank on the last day of a month, whose accounts each earn a dollar a day. SQL is quicker than forms. */
async function busyBank() {
  const bank = await bankOn("2026-01-31");
  await bank.openOn({ interestRate: "3.65" }, "0");
  const columns = `bank_id, branch_id, customer_id, account_type_id, kind, status, opening_rate, compounding,
    posting, day_count, term_from, interest_from, interest_due_on, last_active_on, opened_on, opened_at`;
  await query(
    bank.world,
    `do $$ begin
       perform set_config('counterfoil.bank_id', '${bank.id}', true);
       insert into accounts (${columns}, number)
       select ${columns}, n * 100 + 98 - n * 100 % 97
       from accounts, generate_series(5000000002, 5000000000 + ${ACCOUNTS}) as n;
       perform post_entries(
         jsonb_build_array(jsonb_build_object('id', gen_random_uuid(), 'reference', number,
           'currency', 'USD', 'kind', 'deposit', 'businessDate', opened_on, 'postedAt', opened_at)),
         jsonb_build_array(
           jsonb_build_object('entry', 0, 'book', 'customer', 'accountId', id, 'amountMinor', 1000000),
           jsonb_build_object('entry', 0, 'book', 'cash', 'branchId', branch_id, 'amountMinor', -1000000)))
       from accounts;
     end $$`,
  );
  await bank.skipTo("2026-02-01");
  return bank;
}

/** How many accounts have each balance. */
const balancesIn = ({ world }) =>
  query(
    world,
    "select balance_minor::int as minor, count(*)::int from accounts group by 1 order by 1",
  );

test("a close that is killed half-way and run again posts nothing twice and skips nothing", async () => {
  const bank = await busyBank();
  const { world } = bank;
  const [{ id: last }] = await query(world, "select id from accounts order by id desc limit 1");
  // The connection dies with its second set of entries written and not yet committed.
  await query(
    world,
    `create function die() returns trigger language plpgsql security definer
       as 'begin perform pg_terminate_backend(pg_backend_pid()); return new; end';
     create trigger die after update of interest_from on accounts
       for each row when (new.id = '${last}') execute function die()`,
  );

  expect((await bank.close()).failed).toEqual([bank.name]);
  expect(await balancesIn(bank)).toEqual([
    { minor: 1_000_000, count: 100 },
    { minor: 1_000_100, count: 500 },
  ]);

  await query(world, "drop trigger die on accounts");
  expect(await bank.close()).toEqual({ days: 1, failed: [] });
  expect(await balancesIn(bank)).toEqual([{ minor: 1_000_100, count: ACCOUNTS }]);
  expect((await checkBooks(world.db)).faults).toEqual([]);
});

test("two closes at once close each day, and pay each account, once", async () => {
  const bank = await busyBank();

  const [one, other] = await whileLocked(bank.world, "banks", [bank.id], [bank.close, bank.close]);

  expect([...one.failed, ...other.failed]).toEqual([]);
  // The founding day, and the one before it.
  expect(one.days + other.days).toBe(2);
  expect(await balancesIn(bank)).toEqual([{ minor: 1_000_100, count: ACCOUNTS }]);
});

test("the close works on sets, with far fewer statements than accounts", async () => {
  const bank = await busyBank();
  let statements = 0;
  bank.world.runtime.db = bank.world.db.withPlugin({
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      statements++;
      return result;
    },
  });

  await bank.close();

  expect(await balancesIn(bank)).toEqual([{ minor: 1_000_100, count: ACCOUNTS }]);
  expect(statements).toBeGreaterThan(0);
  expect(statements).toBeLessThan(ACCOUNTS / 5);
});

test("the owner sees a failure for as long as the close is stuck, and other banks close meanwhile", async () => {
  const bank = await bankOn("2026-01-29");
  const other = await openBank(bank.world);
  const failFrom = (day) =>
    query(
      bank.world,
      `alter table banks drop constraint if exists fault,
       add constraint fault check (id <> '${bank.id}' or closed_through < '${day}')`,
    );
  const failure = expect.stringContaining("The close stopped at a fault.");
  await bank.skipTo("2026-02-02");

  await failFrom("2026-01-30");
  expect((await bank.close()).failed).toEqual([bank.name]);
  expect(await bank.owner.do(viewDayClose)).toMatchObject({
    closedThrough: "2026-01-29",
    daysBehind: 3,
    closeFailure: failure,
  });
  expect(await other.owner.do(viewDayClose)).toMatchObject({ daysBehind: 0, closeFailure: null });

  await failFrom("2026-01-31");
  await bank.close();
  expect(await bank.owner.do(viewDayClose)).toMatchObject({
    closedThrough: "2026-01-30",
    closeFailure: failure,
  });

  await failFrom("2027-01-01");
  await bank.close();
  expect(await bank.owner.do(viewDayClose)).toMatchObject({ daysBehind: 0, closeFailure: null });
});

test("a bank whose close has never run is shown as behind", async () => {
  const bank = await bankOn("2026-01-29");
  expect((await bank.owner.do(viewDayClose)).daysBehind).toBe(0);

  await bank.skipTo("2026-02-01");

  expect((await bank.owner.do(viewDayClose)).daysBehind).toBe(3);
});
