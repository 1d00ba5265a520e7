import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Stage } from "~/host/demo/actor";
import { BANKS } from "~/host/demo/cast";
import { openDemoAccount, setUpBank } from "~/host/demo/demo-bank";
import { createLog } from "~/host/log";
import { openRuntime } from "~/host/open-runtime";
import { readSettings } from "~/host/settings";
import { createAccountType } from "~/products/create-account-type.server";
import { migrate } from "~db/migrate";
import { fillBank } from "../support/fill";

/** Runs `measure` on a bank of `size` funded savings accounts, under a clock that it can move. */
export async function withBenchBank(size, measure) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-bench-"));
  const { runtime, close } = await openRuntime(
    readSettings({ DATA_DIR: folder }),
    createLog("warn"),
  );
  try {
    await migrate(runtime.db);
    const stage = new Stage(runtime, new Date("2026-01-15T16:00:00Z"));
    const bank = await setUpBank(stage, BANKS[0]);
    const daily = { name: "Daily", kind: "investment", interestRate: "3.75", compounding: "daily" };
    const typeIds = [
      bank.typeIds[0],
      (await bank.owner.do(createAccountType, daily)).accountTypeId,
    ];
    const modelIds = [];
    for (const accountTypeId of typeIds) {
      const model = { name: "Model", identityNumber: "0", amount: "1000", accountTypeId };
      modelIds.push((await openDemoAccount(bank, model)).id);
    }
    const branchIds = bank.branchIds.slice(0, 1);
    await fillBank(runtime.db, { modelIds, branchIds, accounts: size - modelIds.length });
    const some = await runtime.db.selectFrom("accounts").select("id").limit(5000).execute();
    return await measure({ stage, bank, accountIds: some.map(({ id }) => id) });
  } finally {
    await close();
    rmSync(folder, { recursive: true });
  }
}
