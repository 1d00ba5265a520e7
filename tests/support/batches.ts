import { confirmBatch, uploadBatch } from "~/batches/manage-batches.server";
import { viewBatch } from "~/batches/view-batches.server";
import { runFileJobs } from "~/host/file-worker";

export const batchFile = (rows) =>
  new File(
    [["Account number,Amount,Remarks", ...rows.map((row) => row.join())].join("\n")],
    "wages.csv",
  );

/** Lets the worker finish, and returns the batch's page. */
export async function settled(person, { batchId }) {
  await runFileJobs(person.world.runtime, person.world.log);
  return { batchId, ...(await person.do(viewBatch, { batchId })) };
}

/** Takes rows, or a file. */
export async function preview(person, fromAccountNumber, rows, fields) {
  const file = Array.isArray(rows) ? batchFile(rows) : rows;
  return settled(person, await person.do(uploadBatch, { fromAccountNumber, file, ...fields }));
}

export async function pay(person, { batchId }, fields) {
  await person.do(confirmBatch, { batchId, ...fields });
  return settled(person, { batchId });
}
