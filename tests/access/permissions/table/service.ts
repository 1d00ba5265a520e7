import { pdfFile } from "../../../support/files";
import {
  ACCOUNT_HOLDER,
  ACCOUNT_STAFF,
  ANY_CUSTOMER,
  ANY_MANAGER,
  ANY_STAFF,
  BRANCH_MANAGER,
  BRANCH_STAFF,
  HOLDER_OR_MANAGER,
  HOLDER_OR_STAFF,
} from "../audiences";

const DETAILS = { name: "Corrected", identityNumber: "X-1" };

const account = ({ accountId }) => ({ accountId });
const customer = ({ uninvited }) => ({ customerId: uninvited.customerId });
const invitation = (s) => ({ invitationId: s.nomineeInvitationId });

export default {
  "customer.view": [BRANCH_STAFF, customer],
  "customer.edit.form": [BRANCH_STAFF, customer],
  "customer.edit": [
    BRANCH_STAFF,
    (s) => ({ ...customer(s), ...DETAILS, email: "shy@people.example", version: 1 }),
  ],
  "customer.log-contact": [
    BRANCH_STAFF,
    (s) => ({ ...customer(s), channel: "phone", notes: "Rang" }),
  ],
  "account.invite-holder": [BRANCH_STAFF, (s) => ({ accountId: s.uninvited.id })],

  "account.apply.list-banks": [ANY_CUSTOMER],
  "account.apply.form": [ANY_CUSTOMER, ({ bank }) => ({ bankId: bank.id })],
  "account.apply": [
    ANY_CUSTOMER,
    ({ bank, branchId, accountTypeId }) => ({
      ...DETAILS,
      bankId: bank.id,
      branchId,
      accountTypeId,
    }),
  ],
  "application.list": [ANY_MANAGER],
  "application.decide.form": [BRANCH_MANAGER, (s) => ({ accountId: s.applicationId })],
  "application.decide": [
    BRANCH_MANAGER,
    (s) => ({ accountId: s.applicationId, decision: "approve" }),
  ],

  "account.view-nominees": [HOLDER_OR_STAFF, account],
  "nominee.add": [ACCOUNT_HOLDER, (s) => ({ ...account(s), email: "aunt@people.example" })],
  "nominee.remove": [HOLDER_OR_MANAGER, ({ nomineeId }) => ({ nomineeId })],
  "nominee.resend-invitation": [ACCOUNT_HOLDER, invitation],
  "nominee.withdraw-invitation": [HOLDER_OR_MANAGER, invitation],

  "document.list": [HOLDER_OR_STAFF, account],
  "document.upload": [ACCOUNT_HOLDER, (s) => ({ ...account(s), file: pdfFile("bill.pdf") })],
  "document.queue": [ANY_STAFF],
  "document.download": [ACCOUNT_STAFF, ({ documentId }) => ({ documentId })],
  "document.review": [ACCOUNT_STAFF, ({ documentId }) => ({ documentId, decision: "accept" })],
};
