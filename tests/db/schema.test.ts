import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { openBank } from "../support/banks";
import { query, queryAs } from "../support/sql";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, savingsId, loanId;
beforeAll(async () => {
  bank = await openBank(world);
  savingsId = await bank.open({ amount: "100" });
  loanId = await bank.open({ amount: "100", accountTypeId: bank.loan });
});

const asBank = (text, id = bank.id) => queryAs(world, { role: "bank", id }, text);

test("a new database has no login but those that its users make", async () => {
  expect(await query(world, "select email from logins")).toEqual([{ email: bank.owner.email }]);
});

describe("the catalogue", () => {
  test("every table has row security", async () => {
    const unguarded = await query(
      world,
      `select tablename from pg_tables
       where schemaname = 'public' and not rowsecurity and tablename not like 'kysely%'`,
    );

    expect(unguarded).toEqual([]);
  });

  test("every key into a bank's table carries the bank", async () => {
    const keys = await query(
      world,
      `select pg_get_constraintdef(oid) as definition from pg_constraint
       where contype = 'f'
         and confrelid not in ('banks'::regclass, 'logins'::regclass, 'sessions'::regclass)`,
    );

    expect(keys).not.toEqual([]);
    for (const { definition } of keys) {
      // A settlement belongs to two banks, and its key carries both.
      expect(definition).toMatch(
        /^FOREIGN KEY \((bank_id|debtor_id), .* REFERENCES \w+\(bank_id, /,
      );
    }
  });

  test("every function that runs as the owner fixes its search path, and is not public", async () => {
    const functions = await query(
      world,
      `select proname as name, proconfig as settings,
              has_function_privilege('public', oid, 'execute') as public
       from pg_proc where prosecdef and pronamespace = 'public'::regnamespace`,
    );

    expect(functions).not.toEqual([]);
    for (const { name, ...guards } of functions) {
      expect(guards, name).toEqual({
        settings: expect.arrayContaining(["search_path=public, pg_temp"]),
        public: false,
      });
    }
  });
});

describe("the posting function", () => {
  /** Moves an account and the branch's cash by the given minor units, past the program's checks. */
  function post(accountId, accountMinor, cashMinor, at = bank) {
    const entry = {
      id: randomUUID(),
      reference: "TEST",
      currency: "USD",
      kind: "opening",
      businessDate: "2026-03-10",
      postedAt: world.now,
    };
    const lines = [
      { entry: 0, book: "customer", accountId, amountMinor: accountMinor },
      { entry: 0, book: "cash", branchId: at.mainBranch, amountMinor: cashMinor },
    ];
    return asBank(
      `select from post_entries('${JSON.stringify([entry])}', '${JSON.stringify(lines)}')`,
      at.id,
    );
  }

  test("lets an investment be emptied and a loan be repaid", async () => {
    expect(await post(savingsId, -10_000, 10_000)).toHaveLength(1);
    expect(await post(loanId, 10_000, -10_000)).toHaveLength(1);
  });

  test("refuses an unbalanced entry", async () => {
    await expect(post(savingsId, 500, -499)).rejects.toThrow("must sum to zero");
  });

  test("refuses to overdraw an investment", async () => {
    await expect(post(savingsId, -10_001, 10_001)).rejects.toThrow("never_overdrawn");
  });

  test("refuses to repay more than a loan owes", async () => {
    await expect(post(loanId, 10_001, -10_001)).rejects.toThrow("never_overpaid");
  });

  test("refuses a balance of 10^15 minor units", async () => {
    const rest = 10 ** 15 - 10_000;

    await expect(post(savingsId, rest, -rest)).rejects.toThrow("in_range");
  });

  test("refuses another bank's account", async () => {
    const other = await openBank(world);

    await expect(post(savingsId, 500, -500, other)).rejects.toThrow(
      /must sum to zero|not this bank's/,
    );
  });
});

test.for([
  "update accounts set balance_minor = 1",
  "insert into accounts (balance_minor) values (1)",
  "insert into entries select * from entries",
  "insert into lines (amount_minor) values (1)",
])("money moves only through the posting function: %s is denied", async (statement) => {
  await expect(asBank(statement)).rejects.toThrow("permission denied");
});

describe.for(["entries", "lines", "schedules", "instalments", "audit_records", "status_changes"])(
  "%s",
  (table) => {
    test.for([
      `update ${table} set bank_id = bank_id`,
      `delete from ${table}`,
      `truncate ${table} cascade`,
    ])("is history, even to the database's owner: %s is refused", async (statement) => {
      await expect(asBank(statement)).rejects.toThrow("permission denied");
      await expect(query(world, statement)).rejects.toThrow("is history and cannot be changed");
    });
  },
);

test.for([
  ["the currency once money has moved", "update banks set currency = 'EUR'", "foreign key"],
  ["the kind of a type in use", "update account_types set kind = 'loan'", "foreign key"],
  [
    "an account open while it holds money",
    "update accounts set status = 'closed'",
    "closed_when_empty",
  ],
])("the database keeps %s", async ([, statement, refusal]) => {
  await expect(asBank(statement)).rejects.toThrow(refusal);
});
