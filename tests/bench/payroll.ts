import { setTimeout as pause } from "node:timers/promises";
import { sql } from "kysely";
import { batchFile } from "../support/batches";
import { fillServedBank } from "../support/fill";
import { reportGrowth, rounded } from "./report";
import { peakResidentMiB, withServedBank } from "./served";

/** One employer pays each of `rows` other customers. */
function measurePayroll(rows) {
  return withServedBank(async (served) => {
    const { portal, db, bank } = served;
    await fillServedBank(served, { accounts: rows });
    const payees = await sql`select number from accounts where balance_minor > 0`.execute(db);
    const file = batchFile(
      payees.rows.map(({ number }, row) => [number, (900 + (row % 977) / 4).toFixed(2), "Wages"]),
    );
    const { holder, account } = await bank.customer({ amount: "100000000" });
    const fromAccountNumber = await bank.numberOf(account);

    const started = performance.now();
    async function secondsUntil(wanted) {
      for (;;) {
        const { status } = await db.selectFrom("batches").select("status").executeTakeFirst();
        if (status === wanted) return rounded((performance.now() - started) / 1000);
        if (!["checking", "paying"].includes(status)) throw new Error(`The batch is ${status}`);
        await pause(50);
      }
    }
    const { headers } = await holder.upload("/batches/new", file, { fromAccountNumber });
    const preview = await secondsUntil("ready");
    await holder.submit(headers.get("Location"));
    const paid = await secondsUntil("paid");
    return {
      rows,
      "to preview (s)": preview,
      "to paid (s)": paid,
      "peak resident (MiB)": Math.round(peakResidentMiB(portal)),
    };
  });
}

export async function benchPayroll(size) {
  const [small, large] = [await measurePayroll(size / 10), await measurePayroll(size)];
  reportGrowth(small, large, "to paid (s)");
}
