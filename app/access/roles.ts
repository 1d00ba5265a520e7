/**
 * A role is a permission that implies others, to any depth. Every other name here is the
 * permission of an operation.
 */
const IMPLIES = {
  owner: [
    "manager",
    "bank.view-checklist",
    "bank.edit",
    "bank.set-applications",
    "branch.list",
    "branch.create",
    "branch.edit",
    "branch.delete",
    "account-type.list",
    "account-type.create",
    "account-type.edit",
    "account-type.retire",
    "account-type.delete",
    "staff.invite",
    "staff.resend-invitation",
    "staff.withdraw-invitation",
    "staff.change-role",
    "staff.remove-role",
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
    "staff.list",
    "entry.reverse",
    "application.decide",
    "customer.change-email",
    "report.view",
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
    "statement.view",
    "statement.email",
    "customer.view",
    "customer.edit",
    "customer.log-contact",
    "document.list",
    "document.download",
    "document.review",
  ],
  holder: [
    "nominee",
    "account.view-nominees",
    "account.transfer",
    "nominee.add",
    "nominee.remove",
    "nominee.resend-invitation",
    "nominee.withdraw-invitation",
    "document.list",
    "document.upload",
  ],
  nominee: ["account.list", "account.view", "statement.view", "statement.email"],
  customer: ["account.list", "account.apply"],
} as const;

export type Role = keyof typeof IMPLIES;
export type Permission = Role | (typeof IMPLIES)[Role][number];

function closure(permission: string, found = new Set<string>()): Set<string> {
  if (found.has(permission)) return found;
  found.add(permission);
  const direct: readonly string[] = isRole(permission) ? IMPLIES[permission] : [];
  for (const next of direct) closure(next, found);
  return found;
}

function isRole(name: string): name is Role {
  return Object.hasOwn(IMPLIES, name);
}

const closures = new Map(Object.keys(IMPLIES).map((role) => [role, closure(role)]));

export function implies(held: string, wanted: Permission): boolean {
  return held === wanted || closures.get(held)?.has(wanted) === true;
}

export const PERMISSIONS: readonly Permission[] = [
  ...new Set([...Object.keys(IMPLIES).filter(isRole), ...Object.values(IMPLIES).flat()]),
];

export function isPermission(name: string): name is Permission {
  return PERMISSIONS.some((permission) => permission === name);
}
