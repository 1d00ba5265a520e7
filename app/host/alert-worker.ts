import { sql } from "kysely";
import type { Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import {
  STATEMENT_IS_DUE,
  sendAlerts,
  sendMonthlyStatements,
} from "~/statements/alerts/send-alerts.server";
import { hostCall } from "./host-call";

const JOBS = {
  alerts: { operation: sendAlerts, waits: sql<boolean>`has_news` },
  statements: { operation: sendMonthlyStatements, waits: STATEMENT_IS_DUE },
};

/** Sends what holders have asked for, a step for each bank in turn, until nothing waits. */
export async function mailWhatWasAskedFor(
  runtime: Runtime,
  what: keyof typeof JOBS,
  stop?: AbortSignal,
): Promise<void> {
  const { operation, waits } = JOBS[what];
  let banks = await runtime.db
    .selectFrom("alerts")
    .select("bankId")
    .distinct()
    .where(waits)
    .execute();
  while (banks.length > 0 && !stop?.aborted) {
    const busy = [];
    for (const bank of banks)
      if (await perform(operation, hostCall(what, bank), runtime)) busy.push(bank);
    banks = busy;
  }
}
