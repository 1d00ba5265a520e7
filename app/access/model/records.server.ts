/** How a kind of record finds its place. Each part is SQL, and none of it comes from a request. */
export interface Placement {
  from: string;
  where?: string;
  /** What the input's value is compared with, where that is not `id`. */
  key?: string;
  bank?: string;
  branch?: string;
  account?: string;
  /** What the operation would do to this row's account. */
  activity?: string;
  /** The customer who is the record. An account's is found through the account. */
  customer?: string;
  /** The member of staff who is the record, and whose place in the bank decides who may act. */
  person?: string;
  /** The table whose row a write locks. Accounts are always locked, after everything else. */
  lock?: string;
  /** This row lies with another party, and is checked only for suspension. */
  outside?: true;
  /** The record lies under several branches, and a permit on any one of them will do. */
  anyBranch?: true;
}

const own = (table: string, rest: Omit<Placement, "from"> = {}): Placement[] => [
  { from: table, lock: table, ...rest },
];

// Only a reversal refers to an entry, and it moves each account's money the other way.
const REVERSED = {
  key: "entries.id",
  account: "lines.account_id",
  where: "lines.account_id is not null",
  activity: "case when amount_minor > 0 then 'money-out' else 'money-in' end",
};

const ENTRY_LINES = {
  from: "entries join lines on lines.entry_id = entries.id",
  key: "entries.id",
  bank: "entries.bank_id",
};

/** Within a query on `customers`. Whoever has ever stood behind an account lies under its branch. */
export const BRANCHES_OF_CUSTOMER = `
  select branch_id from accounts where customer_id = customers.id union all
  select (select branch_id from accounts where id = account_id) from account_parties where customer_id = customers.id`;

/** Everything that an input can refer to. A write locks its records in this order, then by id. */
export const RECORDS = {
  approval: own("approvals", { branch: "branch_id" }),
  // Carrying it out locks both its accounts, so they are taken here, in their order.
  signature: [
    { from: "signature_requests", lock: "signature_requests", account: "account_id" },
    {
      from: "signature_requests",
      where: "other_account_id is not null",
      account: "other_account_id",
      activity: "'revoke-access'",
      outside: true,
    },
  ],
  staff: own("logins", { where: "removed_at is null", person: "logins.id" }),
  bank: [{ from: "banks", bank: "id" }],
  branch: own("branches", { branch: "id" }),
  "account-type": own("account_types"),
  customer: [
    {
      // A merged record has no accounts left, and lies where the one that was kept does.
      from: `customers left join lateral (
        select theirs.* from (select coalesce(customers.merged_into, customers.id) as id) as customers,
        lateral (${BRANCHES_OF_CUSTOMER}) as theirs) as accounts on true`,
      key: "customers.id",
      bank: "customers.bank_id",
      branch: "accounts.branch_id",
      customer: "customers.id",
      lock: "customers",
      anyBranch: true,
    },
  ],
  "related-customer": own("related_customers"),
  key: own("api_keys"),
  webhook: own("webhooks"),
  delivery: own("webhook_deliveries"),
  import: own("imports"),
  // Not locked, since its progress is written beside the transaction that pays it.
  batch: [{ from: "batches", branch: "branch_id", account: "account_id" }],
  correspondent: own("correspondents"),
  // Not locked, like a batch.
  "statement-upload": [{ from: "statement_uploads" }],
  "statement-item": own("statement_items"),
  "payment-file": [{ from: "payment_files" }],
  // Its status changes only by a statement that names the one before, so that decides any race.
  payment: [
    {
      from: "outside_payments",
      branch: "case when account_id is null then branch_id end",
      account: "account_id",
    },
  ],
  role: own("roles"),
  exemption: own("factor_exemptions"),
  network: own("networks"),
  "staff-role": own("permits", {
    where: "permission in ('manager', 'staff') and branch_id is not null",
    branch: "branch_id",
  }),
  "staff-invitation": own("invitations", { where: "branch_id is not null", branch: "branch_id" }),
  "account-invitation": own("invitations", {
    where: "account_id is not null",
    account: "account_id",
  }),
  "nominee-invitation": own("invitations", { where: "role = 'nominee'", account: "account_id" }),
  nominee: own("permits", { where: "permission = 'nominee'", account: "account_id" }),
  document: own("documents", { account: "account_id" }),
  "chart-account": own("chart_accounts"),
  fee: own("fees"),
  // These are guarded by their account's lock, and a till is locked after any account.
  hold: [{ from: "holds", account: "account_id" }],
  "owed-fee": [{ from: "owed_fees", account: "account_id" }],
  "standing-order": [{ from: "standing_orders", account: "account_id" }],
  cheque: [{ from: "cheques", account: "account_id" }],
  /** Savings that secure a loan: as their holder sees that, as the lender does, and when it is called on. */
  guarantee: [{ from: "securities", account: "account_id" }],
  security: [{ from: "securities", account: "loan_id" }],
  "called-security": [
    { from: "securities", account: "loan_id", activity: "'money-in'" },
    { from: "securities", account: "account_id", activity: "'money-out'" },
  ],
  till: own("tills", { branch: "branch_id" }),
  account: [{ from: "accounts", account: "id" }],
  payee: [{ from: "accounts", key: "number", account: "id" }],
  "account-number": [{ from: "accounts", key: "number", account: "id" }],
  /** An entry as the bank's books show it, to whoever may see the books of a branch that it touches. */
  "booked-entry": [{ ...ENTRY_LINES, branch: "lines.branch_id", anyBranch: true }],
  journal: [
    {
      ...ENTRY_LINES,
      where: "entries.kind = 'journal' and lines.branch_id is not null",
      branch: "lines.branch_id",
      account: "lines.account_id",
      activity: `case when account_id is not null then ${REVERSED.activity} end`,
    },
  ],
  entry: [
    { ...ENTRY_LINES, ...REVERSED },
    {
      ...REVERSED,
      from: "entries join lines on lines.entry_id = entries.counterpart_id",
      bank: "lines.bank_id",
      activity: "'money-in'",
      outside: true,
    },
  ],
  partnership: [
    { from: "partnerships" },
    { from: "partnerships", bank: "partner_id", outside: true },
  ],
} satisfies Record<string, Placement[]>;

export type RecordKind = keyof typeof RECORDS;
