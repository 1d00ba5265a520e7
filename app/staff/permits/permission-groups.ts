import type { Choice } from "~/values/choice";

const ROLES = "Whole roles";
const OTHER = "Other";

/** By the part of a permission's name before the point, so that a new one finds its own place. */
const WORK: Record<string, string[]> = {
  Accounts: ["account", "holder", "signature", "nominee", "alert", "hold", "fee", "statement"],
  Customers: ["customer", "document"],
  "At the counter": ["till", "cheque", "entry"],
  "Payments and partners": ["payment", "order", "payee", "batch", "partnership", "correspondent"],
  Lending: ["application", "loan"],
  "Books and reports": ["journal", "chart", "books", "dividend", "report"],
  "Approvals and audit": ["approval", "audit", "seal"],
  Staff: ["staff", "permit", "role"],
  "Account types": ["account-type"],
  "The bank and its branches": ["bank", "branch", "mail", "key", "webhook", "import"],
};

/** These are named for the account, but are looked for under the work. */
const MISNAMED: Record<string, string> = {
  "account.deposit": "till",
  "account.withdraw": "till",
  "account.transfer": "payment",
  "account.pay": "payment",
};

const ORDER = [ROLES, ...Object.keys(WORK), OTHER];

function workOf(permission: string): string {
  if (!permission.includes(".")) return ROLES;
  const prefix = MISNAMED[permission] ?? permission.slice(0, permission.indexOf("."));
  return Object.entries(WORK).find(([, prefixes]) => prefixes.includes(prefix))?.[0] ?? OTHER;
}

/** Roles and permissions, each under the work that it belongs to. */
export function byWork(choices: Choice[]): Choice[] {
  return choices
    .map((choice) => ({ ...choice, group: workOf(choice.value) }))
    .sort((one, other) => ORDER.indexOf(one.group) - ORDER.indexOf(other.group));
}
