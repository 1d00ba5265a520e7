/**
 * A role is a permission that implies others, to any depth. Every other name here is the
 * permission of an operation.
 */
const IMPLIES = {
  owner: [
    "manager",
    "bank.view-checklist",
    "bank.edit",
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
  ],
  manager: ["staff", "staff.list"],
  staff: [
    "account.list",
    "account.view",
    "account.view-nominees",
    "account.view-customer",
    "account.open",
    "account.change-status",
    "account.resend-invitation",
  ],
  holder: ["nominee", "account.view-nominees"],
  nominee: ["account.list", "account.view"],
  customer: ["account.list"],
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
