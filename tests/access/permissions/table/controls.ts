import {
  ANY_OWNER,
  ANY_STAFF,
  BANK_OWNER,
  BRANCH_MANAGER,
  BRANCH_OWNER,
  BRANCH_STAFF,
  NOBODY,
  REQUESTER,
  THEIR_SUPERIORS,
} from "../audiences";

const RULES = {
  "kyc-required-lifted-by": "owner",
  "dormant-lifted-by": "owner",
  "frozen-lifted-by": "owner",
};

const junior = (s) => s.junior;
const customer = (s) => ({ customerId: s.holdersRecordId, reason: "Support call" });
const request = (s) => s.request;

export default {
  "staff.view": [THEIR_SUPERIORS, junior],
  "staff.suspend": [THEIR_SUPERIORS, junior],
  "staff.reactivate": [THEIR_SUPERIORS, (s) => s.suspended],
  "staff.restrict-password": [THEIR_SUPERIORS, (s) => ({ ...s.junior, how: "block" })],
  "staff.send-reset": [THEIR_SUPERIORS, junior],
  "staff.reset-factor": [THEIR_SUPERIORS, junior],
  "staff.remove": [THEIR_SUPERIORS, junior],
  "staff.move": [BANK_OWNER, junior],
  "staff.add-owner": [BANK_OWNER, junior],

  "permit.grant": [
    THEIR_SUPERIORS,
    (s) => ({ ...s.junior, permission: "report.view", branchId: s.branchId }),
  ],
  "permit.revoke": [THEIR_SUPERIORS, (s) => s.juniorsPermit],
  "role.list": [ANY_OWNER],
  "role.define.form": [BANK_OWNER, (s) => s.ownRole],
  "role.define": [BANK_OWNER, (s) => ({ ...s.ownRole, includes: ["report.view"] })],
  "role.delete": [BANK_OWNER, (s) => s.ownRole],

  "staff.view-as.form": [THEIR_SUPERIORS, junior],
  "staff.view-as": [THEIR_SUPERIORS, junior],
  "customer.view-as.form": [BRANCH_MANAGER, customer],
  "customer.view-as": [BRANCH_MANAGER, customer],

  "bank.view-controls": [ANY_OWNER],
  "bank.set-policy.form": [ANY_OWNER],
  "bank.set-policy": [ANY_OWNER, () => ({ staffFactor: "email", customerFactor: "none" })],
  "bank.add-exemption": [
    ANY_OWNER,
    (s, who) => ({ email: (s.callers[who] ?? s.callers.owner).email, reason: "Travel" }),
  ],
  "bank.remove-exemption": [BANK_OWNER, ({ exemptionId }) => ({ exemptionId })],
  "bank.view-networks": [ANY_OWNER],
  "bank.add-network": [ANY_OWNER, () => ({ name: "Depot", range: "198.51.100.7" })],
  "bank.remove-network": [BANK_OWNER, ({ networkId }) => ({ networkId })],
  "bank.set-networks": [ANY_OWNER],
  "bank.set-status-rules.form": [ANY_OWNER],
  "bank.set-status-rules": [ANY_OWNER, () => RULES],
  "bank.reset-status-rules": [ANY_OWNER],
  "branch.suspend": [BRANCH_OWNER, ({ branchId }) => ({ branchId, reason: "Flooded" })],

  "bank.set-four-eyes.form": [ANY_OWNER],
  "bank.set-four-eyes": [ANY_OWNER],
  "bank.set-limits.form": [ANY_OWNER],
  "bank.set-limits": [ANY_OWNER, () => ({ dailyTotal: "1000" })],
  "customer.mark-related": [
    BRANCH_OWNER,
    (s) => ({ ...customer(s), ...s.junior, relation: "own" }),
  ],
  "customer.unmark-related": [BANK_OWNER, ({ markId }) => ({ markId })],
  "approval.list": [ANY_STAFF],
  "approval.view": [BRANCH_STAFF, request],
  "approval.decide": [BRANCH_MANAGER, (s) => ({ ...s.request, decision: "approve" })],
  "approval.withdraw": [REQUESTER, request],

  "audit.view": [ANY_OWNER],
  "audit.export": [ANY_OWNER],
  "audit.explain": [ANY_OWNER],

  "seal.view": [ANY_OWNER],
  "seal.export": [ANY_OWNER],
  "seal.set-mail": [ANY_OWNER],
  "seal.check": [ANY_OWNER],
  "seal.issue": [NOBODY, ({ bank }) => ({ bankId: bank.id })],
};
