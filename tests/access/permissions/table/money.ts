import {
  ACCOUNT_MANAGER,
  ACCOUNT_STAFF,
  ACCOUNT_VIEWERS,
  ANY_MANAGER,
  ANY_OWNER,
  BANK_OWNER,
  HOLDER_OR_STAFF,
} from "../audiences";

const account = ({ accountId }) => ({ accountId });
const cash = ({ accountId }) => ({ accountId, amount: "1" });
const partnership = ({ partnershipId }) => ({ partnershipId });

export default {
  "account.deposit.form": [ACCOUNT_STAFF, account],
  "account.deposit": [ACCOUNT_STAFF, cash],
  "account.withdraw.form": [ACCOUNT_STAFF, account],
  "account.withdraw": [ACCOUNT_STAFF, cash],
  "account.transfer.form": [HOLDER_OR_STAFF, account],
  "account.transfer": [
    HOLDER_OR_STAFF,
    (s) => ({ ...cash(s), toAccountNumber: s.uninvited.number }),
  ],
  "account.view-receipt": [ACCOUNT_VIEWERS, ({ accountId, entryId }) => ({ accountId, entryId })],
  "entry.reverse": [ACCOUNT_MANAGER, ({ entryId }) => ({ entryId, reason: "Keyed twice" })],

  "statement.view.form": [ACCOUNT_VIEWERS, account],
  "statement.view": [ACCOUNT_VIEWERS, account],
  "statement.email": [ACCOUNT_VIEWERS, account],

  "report.dashboard": [ANY_MANAGER],
  "report.trial-balance": [ANY_MANAGER],
  "report.cash-book": [ANY_MANAGER],

  "partnership.list": [ANY_OWNER],
  "partnership.propose.form": [ANY_OWNER],
  "partnership.propose": [ANY_OWNER, (s) => ({ partnerId: s.strangerBankId, limit: "5" })],
  "partnership.view": [BANK_OWNER, partnership],
  "partnership.accept": [BANK_OWNER, (s) => ({ partnershipId: s.proposalId, limit: "5" })],
  "partnership.set-limit": [BANK_OWNER, (s) => ({ ...partnership(s), limit: "5" })],
  "partnership.end": [BANK_OWNER, partnership],
  "partnership.record-settlement": [BANK_OWNER, (s) => ({ ...partnership(s), amount: "5" })],
  "partnership.answer-settlement": [
    BANK_OWNER,
    (s) => ({ ...partnership(s), settlementId: s.settlementId, answer: "confirm" }),
  ],
};
