import { sql } from "kysely";
import { openDemoAccount } from "~/host/demo/demo-bank";
import { checkBooks } from "~/ledger/check-books.server";
import { fillLoans } from "../support/fill-loans";
import { withBenchBank } from "./bench-bank";
import { close, timed } from "./month-end";
import { report, rounded } from "./report";

export async function benchDueDate(size) {
  const [small, large] = [await measure(size / 10), await measure(size)];
  console.table([small, large]);
  const growth = large["due date (s)"] / small["due date (s)"];
  report("Time for ten times the loans", `${growth.toFixed(1)} x`, "at most 12", growth <= 12);
}

/** The close that charges every loan its interest, and collects its instalment from its own savings. */
function measure(count) {
  return withBenchBank(count, async ({ stage, bank }) => {
    const { db } = stage.runtime;
    const model = {
      name: "Model",
      identityNumber: "1",
      amount: "5000",
      accountTypeId: bank.typeIds[2],
    };
    await fillLoans(db, {
      modelId: (await openDemoAccount(bank, model)).id,
      count,
      collected: true,
    });
    stage.now = new Date("2026-02-14T16:00:00Z");
    await close(stage);
    await sql`vacuum analyze`.execute(db);

    stage.pass(24 * 60);
    const { seconds, heapMiB } = await timed(() => close(stage));

    const { rows } =
      await sql`select count(*) from loans where unpaid_due_on = '2026-03-15'`.execute(db);
    const { faults } = await checkBooks(db);
    if (Number(rows[0].count) !== count || faults.length > 0)
      throw new Error(`${rows[0].count} of ${count} were collected. ${faults.join(" ")}`);
    return {
      loans: count,
      "due date (s)": rounded(seconds, 2),
      "live heap (MiB)": Math.round(heapMiB),
    };
  });
}
