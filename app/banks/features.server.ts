import { sql } from "kysely";
import type { BankContext } from "~/access/model/context";
import type { Feature } from "~db/vocabulary";

/** Brings a feature's pages into sight, at its first use. */
export async function beginUsing({ db, bank }: BankContext, feature: Feature): Promise<void> {
  if (bank.features.includes(feature)) return;
  await db
    .updateTable("banks")
    .set({ features: sql`array_append(array_remove(features, ${feature}), ${feature})` })
    .execute();
}
