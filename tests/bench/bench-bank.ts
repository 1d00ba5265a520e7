import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { createAccountType } from "~/banks/account-types/create-account-type.server";
import { Stage } from "~/host/demo/actor";
import { BANKS } from "~/host/demo/cast";
import { openDemoAccount, setUpBank } from "~/host/demo/demo-bank";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
import { migrate } from "~db/migrate";
import { confine } from "~db/tenant";

const ACCOUNTS_A_SET = 2000;

/** Runs `measure` on a bank without accounts, in an embedded database of its own. */
export async function withEmptyBank(measure) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-bench-"));
  const { runtime, close } = await openRuntime(
    readSettings({ DATA_DIR: folder }),
    createLog("warn"),
  );
  try {
    await migrate(runtime.db);
    const stage = new Stage(runtime, new Date("2026-01-15T16:00:00Z"));
    return await measure({ stage, bank: await setUpBank(stage, BANKS[0]) });
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}

/** Runs `measure` on a bank of `size` funded savings accounts. */
export function withBenchBank(size, measure) {
  return withEmptyBank(async ({ stage, bank }) => {
    const { runtime } = stage;
    const { accountTypeId } = await bank.owner.do(createAccountType, {
      name: "Daily",
      kind: "investment",
      interestRate: "3.75",
      compounding: "daily",
    });
    const models = [bank.typeIds[0], accountTypeId];
    for (const [half, typeId] of models.entries()) {
      const model = await openDemoAccount(bank, {
        name: "Model",
        identityNumber: "0",
        amount: "0",
        accountTypeId: typeId,
      });
      await copyAccount(runtime.db, model.id, (half * size) / 2, size / 2 - 1);
    }
    const accounts = await runtime.db.selectFrom("accounts").select(["id", "branchId"]).execute();
    await fund(stage, bank.id, accounts);
    await sql`vacuum analyze`.execute(runtime.db);
    return measure({ stage, bank, accountIds: accounts.slice(0, 5000).map(({ id }) => id) });
  });
}

/** Opening each through the pipeline would take far longer than what is being measured. */
async function copyAccount(db, modelId, firstSerial, copies) {
  await sql`
    with serials as (select n, gen_random_uuid() as id, 100000000 + ${firstSerial} + n as body
                     from generate_series(1, ${copies}::int) as n),
    people as (
      insert into customers (id, bank_id, name, sort_name, identity_number, search_text, created_at)
      select s.id, bank_id, 'Saver ' || body, 'saver ' || body, body, 'saver ' || body, opened_at
      from serials s, accounts where accounts.id = ${modelId})
    insert into accounts
    select (jsonb_populate_record(a, jsonb_build_object(
      'id', gen_random_uuid(), 'customer_id', s.id,
      'number', lpad((body::bigint * 100 + 98 - body::bigint * 100 % 97)::text, 12, '0')))).*
    from serials s, accounts a where a.id = ${modelId}`.execute(db);
}

async function fund(stage, bankId, accounts) {
  const usual = {
    currency: "USD",
    kind: "opening",
    businessDate: "2026-01-15",
    postedAt: stage.now,
  };
  for (let first = 0; first < accounts.length; first += ACCOUNTS_A_SET) {
    const set = accounts.slice(first, first + ACCOUNTS_A_SET);
    const entries = set.map(({ id }) => ({ ...usual, id, reference: id }));
    const lines = set.flatMap(({ id, branchId }, entry) => {
      const amountMinor = 100_000 + (((first + entry) * 7919) % 900_000);
      return [
        { entry, book: "customer", accountId: id, amountMinor, description: "Opening deposit" },
        { entry, book: "cash", branchId, amountMinor: -amountMinor },
      ];
    });
    await stage.runtime.db.transaction().execute(async (db) => {
      await confine(db, { role: "bank", id: bankId });
      await sql`select post_entries(${JSON.stringify(entries)}, ${JSON.stringify(lines)})`.execute(
        db,
      );
    });
  }
}
