import type { Permission } from "~/access/model/roles";
import type { KeyKind } from "~db/vocabulary";

export const KEY_KINDS: Record<KeyKind, { label: string; hint: string }> = {
  site: { label: "Site", hint: "For the bank's own servers, which sign each request." },
  service: {
    label: "Service",
    hint: "For a third party that cannot sign. It gets a token, for single operations only.",
  },
  public: {
    label: "Public",
    hint: "For the bank's website, to show branches and rates. It has no secret.",
  },
  link: { label: "Link", hint: "Mailed to a holder, to upload documents without signing in." },
};

/** Roles count for the suspension rules too, and are for site keys only. */
export const KEY_ROLES: Permission[] = ["staff", "manager"];

/** What the API's operations need. */
export const KEY_PERMISSIONS: Permission[] = [
  "account.list",
  "account.view",
  "account.open",
  "account.change-status",
  "account.deposit",
  "account.withdraw",
  "account.transfer",
  "account.pay",
  "account.move",
  "holder.list",
  "holder.add",
  "holder.remove",
  "holder.set-mandate",
  "application.decide",
  "loan.accept",
  "loan.pay-out",
  "loan.arrange",
  "loan.reschedule",
  "loan.write-off",
  "fee.waive",
  "entry.reverse",
  "customer.log-contact",
  "hold.place",
  "hold.release",
  "fee.charge",
  "cheque.list",
  "cheque.clear",
  "cheque.return",
  "journal.post",
  "journal.reverse",
  "report.view",
  "statement.view",
  "customer.view",
  "customer.edit",
  "customer.merge",
  "approval.view",
  "branch.list",
  "branch.create",
  "account-type.list",
  "account-type.create",
];
