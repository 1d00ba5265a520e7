import { OWN_ACCOUNT, PAYEE_ELSEWHERE } from "../../../support/own-account";
import { ACCOUNT_VIEWERS, ANY_OWNER, BANK_OWNER, HOLDER_OR_STAFF, NOBODY } from "../audiences";

const account = ({ accountId }) => ({ accountId });
const paying = (s) => ({ ...account(s), ...PAYEE_ELSEWHERE, amount: "1" });
const payment = ({ paymentId }) => ({ paymentId });
const job = (s) => ({ bankId: s.bank.id, statementId: s.uploadId, message: "Failed" });

export default {
  "account.pay.form": [HOLDER_OR_STAFF, account],
  "account.pay": [HOLDER_OR_STAFF, paying],
  "account.list-payments": [ACCOUNT_VIEWERS, account],
  "account.read-payment": [ACCOUNT_VIEWERS, payment],
  "payment.cancel": [HOLDER_OR_STAFF, payment],
  "standing-order.set-up-outside": [HOLDER_OR_STAFF, (s) => ({ ...s.order, ...paying(s) })],
  "standing-order.pay-outside": [
    HOLDER_OR_STAFF,
    (s) => ({
      ...{ ...account(s), orderId: s.orderId, dueOn: s.order.start, nextOn: null },
      ...{ amountMinor: 100n, payee: PAYEE_ELSEWHERE },
    }),
  ],

  "correspondent.add.form": [ANY_OWNER],
  "correspondent.add": [ANY_OWNER, () => ({ ...OWN_ACCOUNT, accountNumber: "7002" })],
  "correspondent.edit": [
    BANK_OWNER,
    ({ correspondentId }) => ({ ...OWN_ACCOUNT, correspondentId }),
  ],
  "correspondent.set-cap": [ANY_OWNER, () => ({ amount: "500" })],

  "statement-upload.book": [NOBODY, job],
  "statement-upload.record-failure": [NOBODY, job],
};
