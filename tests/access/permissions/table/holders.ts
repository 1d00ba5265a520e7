import {
  ACCOUNT_HOLDER,
  ACCOUNT_MANAGER,
  ACCOUNT_STAFF,
  ACCOUNT_VIEWERS,
  ANOTHER_SIGNER,
  BOTH_BRANCHES_MANAGER,
  evenAChild,
  FIRST_SIGNER,
  HOLDER_OR_STAFF,
  NOBODY,
} from "../audiences";

const account = ({ accountId }) => ({ accountId });
const request = ({ signatureId }) => ({ signatureId });
const job = ({ bank }) => ({ bankId: bank.id });
const due = ({ orderId, order }) => ({ orderId, dueOn: order.start, nextOn: null });

export default {
  "holder.list": [evenAChild(HOLDER_OR_STAFF), account],
  "holder.add": [ACCOUNT_STAFF, (s) => ({ ...account(s), name: "Spouse", identityNumber: "X-2" })],
  "holder.remove": [ACCOUNT_MANAGER, (s) => ({ ...account(s), customerId: s.signatoryId })],
  "holder.set-mandate": [ACCOUNT_MANAGER, (s) => ({ ...account(s), amount: "20" })],
  "signature.view": [evenAChild(HOLDER_OR_STAFF), request],
  "signature.give": [ANOTHER_SIGNER, (s) => ({ ...request(s), decision: "approve" })],
  "signature.withdraw": [FIRST_SIGNER, request],

  "account.move.form": [ACCOUNT_MANAGER, account],
  "account.move": [BOTH_BRANCHES_MANAGER, (s) => ({ ...account(s), branchId: s.emptyBranchId })],
  "account.stop": [evenAChild(ACCOUNT_HOLDER), account],
  "account.view-logo": [ACCOUNT_VIEWERS, account],

  "standing-order.list": [HOLDER_OR_STAFF, account],
  "standing-order.set-up": [HOLDER_OR_STAFF, (s) => s.order],
  "standing-order.cancel": [HOLDER_OR_STAFF, ({ orderId }) => ({ orderId })],
  "standing-order.pay": [HOLDER_OR_STAFF, (s) => ({ ...s.order, ...due(s), amountMinor: 100n })],
  "standing-order.record-failure": [
    NOBODY,
    (s) => ({ ...job(s), ...due(s), why: "Failed", hasLostRights: false }),
  ],
  "payee.forget": [ACCOUNT_HOLDER, (s) => ({ ...account(s), number: s.batchPayee })],

  "alert.set.form": [ACCOUNT_HOLDER, account],
  "alert.set": [ACCOUNT_HOLDER, (s) => ({ ...account(s), moneyIn: "on" })],
  "alert.send": [NOBODY, job],
  "alert.send-statements": [NOBODY, job],
  "statement.certificate": [ACCOUNT_VIEWERS, account],
};
