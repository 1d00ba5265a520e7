/** How a kind of record finds its place in a bank. The columns are SQL over its table. */
interface Placement {
  table: string;
  where?: string;
  branch?: string;
  account?: string;
}

/** Everything that an input can refer to. A write locks its records in this order, then by id. */
export const RECORDS = {
  account: { table: "accounts", account: "id" },
  branch: { table: "branches", branch: "id" },
  "account-type": { table: "account_types" },
  customer: { table: "customers" },
  "staff-role": {
    table: "permits",
    where: "permission in ('manager', 'staff')",
    branch: "branch_id",
  },
  "staff-invitation": { table: "invitations", where: "branch_id is not null", branch: "branch_id" },
  "account-invitation": {
    table: "invitations",
    where: "account_id is not null",
    account: "account_id",
  },
} satisfies Record<string, Placement>;

export type RecordKind = keyof typeof RECORDS;

export const placements = Object.entries<Placement>(RECORDS);
