import { confirmBatch } from "~/batches/manage-batches.server";
import { accountRow } from "../../support/banks";
import { preview } from "../../support/batches";

/** Two batches of the holder's: one that is ready, and one that waits for the worker. */
export async function batchRecords(world, bank, holder, accountId) {
  const { number: payerNumber } = await accountRow(world, accountId);
  const { number } = await accountRow(world, await bank.open());
  const { batchId } = await preview(holder, payerNumber, [[number, "1"]]);
  const confirmed = await preview(holder, payerNumber, [[number, "2"]]);
  await holder.do(confirmBatch, confirmed);
  const rows = [{ row: 2, number, amountMinor: 200n }];
  return {
    payerNumber,
    batchPayee: number,
    batchId,
    confirmedBatchId: confirmed.batchId,
    reading: { rows },
  };
}
