import { signUpForm } from "../../../support/people";
import {
  ANY_MANAGER,
  ANY_OWNER,
  ANYONE,
  BANK_OWNER,
  BRANCH_OWNER,
  EMPTY_BRANCH_OWNER,
} from "../audiences";

const BANK = { name: "Renamed", address: "4 Street", currency: "USD", timeZone: "UTC", version: 1 };
const BRANCH = { name: "Quayside", code: "QUAY", address: "5 Street", version: 1 };
const TYPE = { name: "Bond", kind: "investment", interestRate: "3", version: 1 };
const INVITEE = { name: "Invitee", email: "invitee@people.example", role: "staff" };

export default {
  "bank.sign-up.form": [ANYONE],
  "bank.sign-up": [ANYONE, () => signUpForm("founder@people.example")],
  "bank.view-checklist": [ANY_OWNER],
  "bank.edit.form": [ANY_OWNER],
  "bank.edit": [ANY_OWNER, () => BANK],
  "bank.set-applications": [ANY_OWNER, () => ({ open: "false" })],

  "branch.list": [ANY_OWNER],
  "branch.create.form": [ANY_OWNER],
  "branch.create": [ANY_OWNER, () => BRANCH],
  "branch.edit.form": [BRANCH_OWNER, ({ branchId }) => ({ branchId })],
  "branch.edit": [BRANCH_OWNER, ({ branchId }) => ({ ...BRANCH, branchId })],
  "branch.delete": [EMPTY_BRANCH_OWNER, (s) => ({ branchId: s.emptyBranchId })],

  "account-type.list": [ANY_OWNER],
  "account-type.create.form": [ANY_OWNER],
  "account-type.create": [ANY_OWNER, () => TYPE],
  "account-type.edit.form": [BANK_OWNER, ({ accountTypeId }) => ({ accountTypeId })],
  "account-type.edit": [BANK_OWNER, ({ accountTypeId }) => ({ ...TYPE, accountTypeId })],
  "account-type.retire": [BANK_OWNER, ({ accountTypeId }) => ({ accountTypeId })],
  "account-type.delete": [BANK_OWNER, (s) => ({ accountTypeId: s.unusedTypeId })],

  "staff.list": [ANY_MANAGER],
  "staff.invite.form": [ANY_OWNER],
  "staff.invite": [BRANCH_OWNER, ({ branchId }) => ({ ...INVITEE, branchId })],
  "staff.resend-invitation": [BRANCH_OWNER, (s) => ({ invitationId: s.staffInvitationId })],
  "staff.withdraw-invitation": [BRANCH_OWNER, (s) => ({ invitationId: s.staffInvitationId })],
  "staff.change-role.form": [BRANCH_OWNER, ({ roleId }) => ({ roleId })],
  "staff.change-role": [BRANCH_OWNER, ({ roleId }) => ({ roleId, role: "manager" })],
  "staff.remove-role": [BRANCH_OWNER, ({ roleId }) => ({ roleId })],
};
