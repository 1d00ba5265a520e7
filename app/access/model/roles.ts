import { type Action, PERMISSION_LABELS } from "./permissions";

export type Role =
  | "owner"
  | "manager"
  | "staff"
  | "accountant"
  | "holder"
  | "represented"
  | "nominee"
  | "customer"
  | "member"
  | "operator";

/** A role is a permission that implies others, to any depth. */
export type Permission = Role | Action;

/** Whoever had one of these could give themselves anything, so they come only with being an owner. */
const OWNERS_ALONE: Permission[] = [
  "staff.invite",
  "staff.resend-invitation",
  "staff.withdraw-invitation",
  "staff.change-role",
  "staff.remove-role",
  "staff.move",
  "staff.add-owner",
  "role.define",
  "key.manage",
  "webhook.manage",
  "import.manage",
  "bank.set-policy",
  "bank.set-networks",
  "bank.set-four-eyes",
  "bank.set-limits",
  "seal.set-mail",
  "customer.mark-related",
  "bank.set-status-rules",
  "bank.set-retention",
  "correspondent.manage",
];

const IMPLIES: Record<Role, Permission[]> = {
  owner: [
    "manager",
    "accountant",
    "chart.edit",
    "books.lock",
    "dividend.declare",
    "bank.set-calendar",
    "bank.set-lending",
    ...OWNERS_ALONE,
    "audit.view",
    "audit.explain",
    "seal.view",
    "bank.view-checklist",
    "bank.view-public",
    "bank.edit",
    "bank.set-applications",
    "mail.list-undelivered",
    "branch.list",
    "branch.create",
    "branch.edit",
    "branch.delete",
    "branch.suspend",
    "account-type.list",
    "account-type.create",
    "account-type.edit",
    "account-type.retire",
    "account-type.delete",
    "partnership.view",
    "partnership.propose",
    "partnership.accept",
    "partnership.set-limit",
    "partnership.end",
    "partnership.record-settlement",
    "partnership.answer-settlement",
  ],
  manager: [
    "staff",
    "entry.reverse",
    "account.release",
    "account.grant-overdraft",
    "hold.release",
    "fee.charge",
    "batch.pay-from-chart",
    "fee.waive",
    "cheque.clear",
    "cheque.return",
    "till.oversee",
    "customer.set-tax",
    "application.decide",
    "loan.use-security",
    "loan.reschedule",
    "loan.write-off",
    "approval.decide",
    "customer.change-email",
    "customer.view-as",
    "customer.remove-document",
    "customer.merge",
    "customer.export",
    "customer.erase",
    "account.move",
    "holder.remove",
    "holder.set-mandate",
    "nominee.remove",
    "nominee.withdraw-invitation",
    "report.view",
    "staff.list",
    "staff.view",
    "staff.view-as",
    "staff.suspend",
    "staff.reactivate",
    "staff.restrict-password",
    "staff.send-reset",
    "staff.reset-factor",
    "staff.remove",
    "permit.grant",
    "permit.revoke",
  ],
  staff: [
    "account.list",
    "account.view",
    "account.view-nominees",
    "account.open",
    "account.change-status",
    "account.resend-invitation",
    "account.invite-holder",
    "account.deposit",
    "account.withdraw",
    "account.transfer",
    "account.pay",
    "account.choose-maturity",
    "loan.accept",
    "loan.pay-out",
    "loan.secure",
    "loan.guarantee",
    "loan.arrange",
    "hold.place",
    "cheque.list",
    "cheque.deposit",
    "till.use",
    "statement.view",
    "statement.email",
    "customer.view",
    "customer.edit",
    "customer.log-contact",
    "customer.add-document",
    "holder.list",
    "holder.add",
    "document.list",
    "document.download",
    "document.review",
    "approval.view",
    "approval.withdraw",
  ],
  accountant: [
    "payment.view",
    "payment.file",
    "payment.reject",
    "payment.take-statement",
    "payment.reconcile",
    "journal.post",
    "journal.reverse",
    "report.view",
    "approval.view",
    "approval.withdraw",
  ],
  holder: [
    "represented",
    "signature.give",
    "alert.set",
    "payee.save",
    "account.choose-maturity",
    "account.view-nominees",
    "account.transfer",
    "account.pay",
    "loan.accept",
    "loan.guarantee",
    "loan.arrange",
    "nominee.add",
    "nominee.remove",
    "nominee.resend-invitation",
    "nominee.withdraw-invitation",
    "document.list",
    "document.upload",
  ],
  // A child who has a guardian, or an organisation that has signatories. They act for it.
  represented: ["nominee", "holder.list", "customer.export-own", "account.stop"],
  nominee: ["account.list", "account.view", "statement.view", "statement.email"],

  // These three are held on nothing, and come with the kind of login.
  customer: ["site.find-home", "account.list", "account.apply"],
  member: ["site.find-home"],
  operator: ["site.find-home", "platform.operate"],
};

const ROLE_NAMES: Record<Role, string> = {
  owner: "Owner",
  manager: "Manager",
  staff: "Staff",
  accountant: "Accountant",
  holder: "Holder",
  represented: "Represented holder",
  nominee: "Nominee",
  customer: "Customer",
  member: "Member of staff",
  operator: "Operator",
};

/** A role that a bank has defined. Its key is what permits and other roles call it. */
export interface OwnRole {
  key: string;
  name: string;
  includes: string[];
}

export const ownRoleKey = (id: string): string => `role:${id}`;

function isRole(name: string): name is Role {
  return Object.hasOwn(IMPLIES, name);
}

export function isPermission(name: string): name is Permission {
  return isRole(name) || Object.hasOwn(PERMISSION_LABELS, name);
}

export const PERMISSIONS: readonly Permission[] = [
  ...Object.keys(IMPLIES),
  ...Object.keys(PERMISSION_LABELS),
].filter(isPermission);

function gather(permission: string, ownRoles: OwnRole[], found: Set<string>): Set<string> {
  if (found.has(permission)) return found;
  found.add(permission);
  const direct = isRole(permission)
    ? IMPLIES[permission]
    : ownRoles.find(({ key }) => key === permission)?.includes;
  for (const next of direct ?? []) gather(next, ownRoles, found);
  return found;
}

const builtIn = new Map<string, ReadonlySet<string>>(
  PERMISSIONS.map((name) => [name, gather(name, [], new Set())]),
);

/** A permission together with all that it implies. */
export function impliedBy(permission: string, ownRoles: OwnRole[] = []): ReadonlySet<string> {
  return builtIn.get(permission) ?? gather(permission, ownRoles, new Set());
}

/** What may be granted, or put into a bank's own role. Holder and Nominee come only from an account. */
export const GRANTABLE: readonly Permission[] = PERMISSIONS.filter(
  (name) => impliedBy("owner").has(name) && name !== "owner" && !OWNERS_ALONE.includes(name),
);

export function labelOf(permission: string, ownRoles: OwnRole[] = []): string {
  if (!isPermission(permission))
    return ownRoles.find(({ key }) => key === permission)?.name ?? permission;
  return isRole(permission) ? ROLE_NAMES[permission] : PERMISSION_LABELS[permission];
}
