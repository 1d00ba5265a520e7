import { setTimeout as pause } from "node:timers/promises";
import { sql } from "kysely";
import { fillServedBank } from "../support/fill";
import { uploadFirstStatement } from "../support/served-clearing";
import { reportGrowth, rounded } from "./report";
import { peakResidentMiB, withServedBank } from "./served";

/** Each entry is a wage for another customer, but every twentieth names nobody. */
function measureStatement(size) {
  return withServedBank(async (served) => {
    const { portal, db, bank } = served;
    await fillServedBank(served, { accounts: size });
    const payees = await sql`select number from accounts where balance_minor > 0`.execute(db);
    const entries = payees.rows.map(({ number }, row) => ({
      amount: (900 + (row % 977) / 4).toFixed(2),
      name: "Example Mill",
      reference: row % 20 ? `Wages ${number}` : "Wages",
    }));

    const started = performance.now();
    const seconds = () => rounded((performance.now() - started) / 1000);
    const path = await uploadFirstStatement(bank, entries);
    const preview = seconds();
    await bank.owner.submit(path);
    for (;;) {
      const { status, failure } = await db
        .selectFrom("statementUploads")
        .select(["status", "failure"])
        .executeTakeFirst();
      if (status === "booked") break;
      if (status !== "booking") throw new Error(`The statement is ${status}: ${failure}`);
      await pause(50);
    }
    return {
      entries: entries.length,
      "to preview (s)": preview,
      "to booked (s)": seconds(),
      "peak resident (MiB)": Math.round(peakResidentMiB(portal)),
    };
  });
}

export async function benchStatement(size) {
  reportGrowth(await measureStatement(size / 10), await measureStatement(size), "to booked (s)");
}
