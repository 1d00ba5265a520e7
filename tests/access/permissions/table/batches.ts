import { batchFile } from "../../../support/batches";
import { ANYONE_WHO_PAYS, HOLDER_OR_STAFF, NOBODY, SENDER, SENDER_OR_STAFF } from "../audiences";

const batch = ({ batchId }) => ({ batchId });
const job = (s) => ({ ...batch(s), bankId: s.bank.id, message: "Failed" });

export default {
  "batch.list": [ANYONE_WHO_PAYS],
  "batch.upload.form": [ANYONE_WHO_PAYS],
  "batch.upload": [
    HOLDER_OR_STAFF,
    (s) => ({ fromAccountNumber: s.payerNumber, file: batchFile([[s.batchPayee, "1"]]) }),
  ],
  "batch.send": [
    HOLDER_OR_STAFF,
    (s) => ({
      accountId: s.accountId,
      transfers: [{ toAccountNumber: s.batchPayee, amount: "1" }],
    }),
  ],
  "batch.view": [SENDER_OR_STAFF, batch],
  "batch.download": [SENDER_OR_STAFF, batch],
  "batch.export-problems": [SENDER, batch],
  "batch.recheck": [SENDER, batch],
  "batch.confirm": [SENDER, batch],
  "batch.discard": [SENDER, batch],
  "batch.pay": [SENDER, (s) => ({ batchId: s.confirmedBatchId, reading: s.reading })],
  "batch.advance": [
    NOBODY,
    (s) => ({ ...job(s), sender: { name: "", email: "", kind: "staff", isActive: true } }),
  ],
  "batch.record-failure": [NOBODY, job],
};
