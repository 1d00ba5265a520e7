import {
  ACCOUNT_STAFF,
  ACCOUNT_VIEWERS,
  ANY_STAFF,
  ANYONE_AT_A_BANK,
  BRANCH_STAFF,
} from "../audiences";

const FREEZE = { status: "frozen", reason: "Court order" };

export default {
  "account.list": [ANYONE_AT_A_BANK],
  "account.export": [ANYONE_AT_A_BANK],
  "account.view": [ACCOUNT_VIEWERS, ({ accountId }) => ({ accountId })],

  "account.open.form": [ANY_STAFF],
  "account.open.find-customer": [ANY_STAFF, () => ({ q: "customer" })],
  "account.open": [BRANCH_STAFF, ({ bank }) => bank.opening()],
  "account.resend-invitation": [BRANCH_STAFF, (s) => ({ invitationId: s.accountInvitationId })],

  "account.change-status.form": [ACCOUNT_STAFF, ({ accountId }) => ({ accountId })],
  "account.change-status": [ACCOUNT_STAFF, ({ accountId }) => ({ ...FREEZE, accountId })],
};
