import { PAYEE_ELSEWHERE } from "../../../support/own-account";
import { ACCOUNT_OWNER, ANY_OWNER, BANK_OWNER, BRANCH_OWNER } from "../audiences";

const file = ({ fileId }) => ({ fileId });
const upload = ({ uploadId }) => ({ uploadId });
const credit = (s) => ({ itemId: s.creditId });
const debit = (s) => ({ itemId: s.debitId });

/** An accountant may do all of these too, which has a test of its own. */
export default {
  "correspondent.list": [ANY_OWNER],
  "payment.view": [ANY_OWNER],
  "payment.reject": [ACCOUNT_OWNER, ({ paymentId }) => ({ paymentId, reason: "Closed" })],
  "payment.reject-file": [BANK_OWNER, (s) => ({ ...file(s), reason: "Refused" })],
  "payment.file.form": [ANY_OWNER],
  "payment.file": [ANY_OWNER],
  "payment.list-files": [ANY_OWNER],
  "payment.view-file": [BANK_OWNER, file],
  "payment.download-file": [BANK_OWNER, file],

  "statement-upload.list": [ANY_OWNER],
  "statement-upload.send": [ANY_OWNER, (s) => ({ file: s.nextStatement })],
  "statement-upload.view": [BANK_OWNER, upload],
  "statement-upload.recheck": [BANK_OWNER, upload],
  "statement-upload.discard": [BANK_OWNER, upload],
  "statement-upload.confirm": [BANK_OWNER, upload],

  "reconcile.list": [ANY_OWNER],
  "reconcile.report": [ANY_OWNER],
  "reconcile.view": [BANK_OWNER, credit],
  "reconcile.credit": [BANK_OWNER, (s) => ({ ...credit(s), toAccountNumber: s.batchPayee })],
  "reconcile.came-back": [BRANCH_OWNER, (s) => ({ ...credit(s), paymentId: s.sentPaymentId })],
  "reconcile.send-back": [BANK_OWNER, (s) => ({ ...credit(s), ...PAYEE_ELSEWHERE })],
  "reconcile.book": [BANK_OWNER, (s) => ({ ...debit(s), code: "6100" })],
  "reconcile.match-payments": [BANK_OWNER, (s) => ({ ...debit(s), payments: s.fileId })],
  "reconcile.match-cheques": [BANK_OWNER, (s) => ({ ...credit(s), cheques: s.chequeId })],
  "reconcile.match-lines": [BANK_OWNER, (s) => ({ ...credit(s), lines: s.ownLineId })],
  "reconcile.pair": [BANK_OWNER, (s) => ({ ...credit(s), otherId: s.debitId })],
};
