import { takeTurns } from "~db/locks";
import { signDailySeal, signHead } from "./chain.server";
import { allChains } from "./check-seals.server";
import { queuedRecords } from "./queued-records.server";
import { headOf, type Sealer, sealsOf } from "./seal-records.server";

/**
 * Signs every chain as it stands with the present secret key, for when the old one is lost. No hash
 * changes, so a changed record is still found, and a seal that was kept elsewhere still holds.
 */
export async function reseal({ db: pool, vault }: Sealer): Promise<void> {
  for (const { bankId } of await allChains(pool)) {
    await pool.transaction().execute(async (db) => {
      await takeTurns(db, sealsOf(bankId));
      const head = await headOf(db, bankId);
      if (head.signature !== null)
        await db
          .updateTable("sealHeads")
          .set({ signature: signHead(vault, head) })
          .where("bankId", "=", bankId)
          .execute();

      const daily = await db
        .selectFrom("dailySeals")
        .selectAll()
        .where("bankId", "=", bankId)
        .execute();
      for (const seal of daily) {
        await db
          .updateTable("dailySeals")
          .set({ signature: signDailySeal(vault, seal) })
          .where((eb) => eb.and({ bankId, day: seal.day }))
          .execute();
      }

      // Under a new key, all that waited with the old one's vouchers has been or would be refused.
      const { numUpdatedRows } = await db
        .updateTable("sealQueue")
        .set({ refused: false })
        .where("bankId", "=", bankId)
        .where("voucher", "is not", null)
        .executeTakeFirstOrThrow();
      for (const { id, due } of await queuedRecords(db, vault, bankId, Number(numUpdatedRows))) {
        if (due)
          await db.updateTable("sealQueue").set({ voucher: due }).where("id", "=", id).execute();
      }
    });
  }
}
