import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
import { checkBooks } from "~/ledger/check-books.server";
import { migrate } from "~db/migrate";
import { fillBank } from "../support/fill";
import { unpackFolder } from "../support/kept-backups";
import { rounded } from "./report";

const ENTRIES_AN_ACCOUNT = 2.5;

/** Changes if any balance or any line of a statement does. */
async function fingerprintOf(db) {
  const { rows } = await sql`
    select (select sum(hashtextextended(concat(id, balance_minor), 0)) from accounts) || ' ' ||
      (select sum(hashtextextended(concat(id, account_id, business_date, description, amount_minor, balance_minor), 0))
       from lines) as fingerprint`.execute(db);
  return rows[0].fingerprint;
}

/** Fills the data folder of release 0.1.0 as that release left it, and times its migrations. */
export async function benchUpgrade(accounts) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-bench-"));
  unpackFolder("tests/backups/0.1.0.data.tar.br", folder);
  const { runtime, close } = await openRuntime(
    readSettings({ DATA_DIR: folder }),
    createLog("warn"),
  );
  const { db } = runtime;
  try {
    const { id, branchId } = await db
      .selectFrom("accounts")
      .select(["id", "branchId"])
      .where((eb) => eb.and({ kind: "investment", status: "active" }))
      .executeTakeFirst();
    const entries = accounts * ENTRIES_AN_ACCOUNT;
    await fillBank(db, { modelIds: [id], branchIds: [branchId], accounts, entries, days: 365 });
    const before = await fingerprintOf(db);

    const started = performance.now();
    await migrate(db);
    const seconds = rounded((performance.now() - started) / 1000);

    const { faults } = await checkBooks(db);
    if ((await fingerprintOf(db)) !== before) faults.push("A balance or a line has changed.");
    if (faults.length > 0) throw new Error(faults.join("\n"));
    console.log(`From 0.1.0, with ${accounts} accounts and ${2 * entries} lines: ${seconds} s`);
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
