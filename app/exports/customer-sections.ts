import { ACCOUNT, customerWith, OF_ACCOUNT, OF_CUSTOMER, staffNamed } from "./columns";
import type { Section } from "./section.server";

/** What a bank holds on its customers as people. */
export const CUSTOMER_SECTIONS: Section[] = [
  {
    file: "customers.csv",
    from: "customers t",
    whose: { customer: "t.id" },
    columns: {
      Customer: "t.id",
      Name: "name",
      Kind: "kind",
      "Identity number": "identity_number",
      "Date of birth": "born_on",
      Email: "email",
      Phone: "phone",
      Address: "address",
      "Tax exempt": "tax_exempt",
      "Banks online": "login_id is not null",
      Since: "created_at",
      "Merged into": "merged_into",
      Erased: "erased_at",
    },
  },
  {
    file: "holders.csv",
    from: "account_parties t",
    whose: OF_CUSTOMER,
    columns: {
      ...ACCOUNT,
      Customer: "customer_id",
      Role: "role",
      Added: "added_at",
      Removed: "ended_at",
    },
  },
  {
    file: "saved-payees.csv",
    from: "saved_payees t",
    whose: { login: "t.login_id" },
    columns: { Customer: customerWith("t.login_id"), Name: "name", Number: "number" },
  },
  {
    file: "alerts.csv",
    from: "alerts t join permits p using (id, account_id)",
    whose: { login: "p.login_id" },
    columns: {
      ...ACCOUNT,
      Customer: customerWith("p.login_id"),
      "Money in": "money_in",
      Below: "below_minor",
      "Monthly statement": "statement_on is not null",
    },
  },
  {
    file: "contacts.csv",
    from: "contacts t",
    whose: OF_CUSTOMER,
    staffOnly: true,
    columns: {
      Customer: "customer_id",
      Date: "contacted_on",
      Channel: "channel",
      Notes: "notes",
      By: staffNamed("t.logged_by"),
    },
  },
  {
    file: "related-staff.csv",
    from: "related_customers t",
    whose: OF_CUSTOMER,
    staffOnly: true,
    columns: { Customer: "customer_id", Staff: staffNamed("t.login_id"), Relation: "relation" },
  },
  {
    file: "identity-documents.csv",
    from: "identity_documents t",
    whose: OF_CUSTOMER,
    folder: "identity-documents",
    columns: { Customer: "customer_id", Kind: "kind", Expires: "expires_on", Added: "added_at" },
  },
  // Any holder may have uploaded one, so those of a shared account are for staff to hand out.
  {
    file: "documents.csv",
    from: "documents t",
    whose: { ...OF_ACCOUNT, isOneHolders: true },
    folder: "documents",
    columns: { ...ACCOUNT, Uploaded: "uploaded_at", Status: "status", Note: "note" },
  },
  {
    file: "audit-trail.csv",
    from: "audit_records t",
    whose: { customer: "t.record_id", account: "t.record_id", login: "t.actor_id" },
    staffOnly: true,
    columns: {
      At: "at",
      Operation: "operation",
      Outcome: "outcome",
      Actor: "actor_id",
      Key: "key_id",
      "Record kind": "record_kind",
      Record: "record_id",
      "Network address": "network_address",
      Details: "details",
    },
  },
];
