import { sql } from "kysely";
import type { Logger } from "pino";
import type { Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { isSound } from "~/seals/chain.server";
import { issueDailySeal } from "~/seals/daily-seal.server";
import { runAskedChecks } from "~/seals/owners-check.server";
import { sealWaiting } from "~/seals/seal-records.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { despiteFaults } from "~/values/despite-faults";
import { hostCall } from "./host-call";
import { repeat } from "./repeat";

const SEAL_MS = 1000;
const DAILY_MS = 60_000;

export function startSealWorker(runtime: Runtime, log: Logger): () => Promise<void> {
  const reported = new Set<string>();
  const tasks = [
    repeat("sealing", SEAL_MS, log, async (stop) => {
      for (const bankId of await sealWaiting(runtime, { stop })) {
        if (!reported.has(bankId))
          log.error(
            { bankId },
            "sealing has stopped: the head is not signed with this secret key. Run `counterfoil check`",
          );
        reported.add(bankId);
      }
    }),
    repeat("the daily seal", DAILY_MS, log, () => issueDailySeals(runtime)),
    repeat("an owner's check of the seals", SEAL_MS, log, (stop) => runAskedChecks(runtime, stop)),
  ];
  return async () => {
    await Promise.all(tasks.map((stop) => stop()));
  };
}

/** For each bank that lacks yesterday's, once all that was committed before its day ended is sealed. */
export async function issueDailySeals(runtime: Runtime): Promise<void> {
  const { db, vault, clock } = runtime;
  const banks = await db
    .selectFrom("sealHeads")
    .innerJoin("banks", "banks.id", "sealHeads.bankId")
    .selectAll("sealHeads")
    .select(["timeZone", "earliestDate", "createdAt"])
    .select(
      sql<string | null>`(select max(day) from daily_seals where bank_id = banks.id)`.as("lastDay"),
    )
    .where("position", ">", 0n)
    .where("earlierLeft", "=", 0n)
    .execute();
  const due = banks.filter((bank) => {
    const yesterday = addDays(businessDate(bank, clock()), -1);
    const openedOn = businessDate({ ...bank, earliestDate: null }, bank.createdAt);
    return (bank.lastDay ?? "") < yesterday && openedOn <= yesterday && isSound(vault, bank);
  });
  if (due.length > 0) await sealWaiting(runtime, { patient: true });
  await despiteFaults(due, ({ bankId }) =>
    perform(issueDailySeal, hostCall("seals", { bankId }), runtime),
  );
}
