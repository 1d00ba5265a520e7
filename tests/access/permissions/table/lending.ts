import {
  ACCOUNT_VIEWERS,
  ANY_MANAGER,
  ANY_OWNER,
  BANK_OWNER,
  HOLDER_OR_STAFF,
  HOLDER_OR_STAFF_ALONE,
  LOAN_MANAGER,
  LOAN_STAFF,
} from "../audiences";

const on =
  (which, fields) =>
  ({ loans }) => ({ ...loans[which], ...fields });
const savings = ({ accountId }) => ({ accountId });
const loanType = ({ bank }) => ({ accountTypeId: bank.loan });

export default {
  "account-type.set-loan-terms.form": [BANK_OWNER, loanType],
  "account-type.set-loan-terms": [BANK_OWNER, loanType],
  "bank.set-lending.form": [ANY_OWNER],
  "bank.set-lending": [ANY_OWNER, () => ({ apr: "eu" })],
  "report.loan-losses": [ANY_MANAGER],

  "loan.offer": [LOAN_MANAGER, on("offered", { amount: "10" })],
  "loan.view-offer": [ACCOUNT_VIEWERS, savings],
  "loan.accept": [HOLDER_OR_STAFF_ALONE, on("offered")],
  "loan.turn-down": [HOLDER_OR_STAFF_ALONE, on("offered")],
  "loan.download-agreement": [
    HOLDER_OR_STAFF_ALONE,
    ({ loans }) => ({ ...loans.accepted, agreementId: loans.agreementId }),
  ],
  "loan.pay-out.form": [LOAN_STAFF, on("accepted")],
  "loan.pay-out": [LOAN_STAFF, on("accepted")],

  "loan.view-security": [LOAN_STAFF, on("running")],
  "loan.ask-security": [
    LOAN_STAFF,
    ({ loans }) => ({ ...loans.running, accountNumber: loans.guarantorNumber, amount: "1" }),
  ],
  "loan.list-guarantees": [HOLDER_OR_STAFF, savings],
  "loan.guarantee": [HOLDER_OR_STAFF_ALONE, on("asked", { decision: "consent" })],
  "loan.release-security": [LOAN_MANAGER, on("given", { reason: "Replaced" })],
  "loan.call-security": [LOAN_MANAGER, on("given", { amount: "1" })],
  "loan.note-collateral": [LOAN_STAFF, on("running", { note: "A cart" })],
  "loan.download-collateral": [
    LOAN_STAFF,
    ({ loans }) => ({ ...loans.running, noteId: loans.noteId }),
  ],

  "loan.view": [HOLDER_OR_STAFF_ALONE, on("running")],
  "loan.read-payoff": [HOLDER_OR_STAFF_ALONE, on("running")],
  "loan.repay.form": [HOLDER_OR_STAFF_ALONE, ({ loans }) => ({ loanId: loans.running.accountId })],
  "loan.set-collection": [HOLDER_OR_STAFF_ALONE, on("running")],
  "loan.choose-after-prepayment": [
    HOLDER_OR_STAFF_ALONE,
    on("running", { choice: "shorter-term" }),
  ],

  "loan.log-contact": [LOAN_STAFF, on("running", { channel: "phone", notes: "Rang" })],
  "loan.waive-fee": [LOAN_MANAGER, ({ loans }) => ({ entryId: loans.feeId, reason: "Goodwill" })],
  "loan.reschedule.form": [LOAN_MANAGER, on("running")],
  "loan.reschedule": [LOAN_MANAGER, on("running", { instalments: "3", reason: "Flood" })],
  "loan.write-off.form": [LOAN_MANAGER, on("running")],
  "loan.write-off": [LOAN_MANAGER, on("running", { reason: "Gone" })],
};
