import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import { holdsAnywhere } from "~/access/checks/permits";
import type { ListContext } from "~/access/model/context";
import type { Permission } from "~/access/model/roles";
import { isExpiring } from "~/customers/identity-documents.server";
import { inReport } from "./report-scope.server";

export interface Waiting {
  label: string;
  to: string;
  count: number;
}

/** The queues that hold something for this caller. */
export async function whatWaits(
  context: ListContext,
  branchId: string | undefined,
): Promise<Waiting[]> {
  const { db, caller, now } = context;
  const inScope = inReport(context, "accounts.branchId", branchId);
  const queues: [label: string, to: string, permission: Permission, rows: RawBuilder<unknown>][] = [
    [
      "Applications to decide",
      "/applications",
      "application.decide",
      sql`accounts where status = 'pending-approval' and ${inScope}
        and coalesce((select stage = 'applied' from loans where id = accounts.id), true)`,
    ],
    [
      "Loans to pay out",
      "/applications",
      "application.decide",
      sql`accounts where status = 'pending-approval' and ${inScope}
        and (select stage = 'accepted' from loans where id = accounts.id)`,
    ],
    [
      "Documents to review",
      "/documents",
      "document.review",
      sql`documents join accounts on accounts.id = account_id where documents.status = 'waiting' and accounts.status <> 'closed' and ${inScope}`,
    ],
    [
      "Identity documents that expire",
      "/customers/expiring",
      "customer.view",
      sql`identity_documents where ${isExpiring(context, inScope)}`,
    ],
    [
      "Payments to put in a file",
      "/payment-files/new",
      "payment.file",
      sql`outside_payments where status = 'waiting'`,
    ],
    [
      "Statement items to reconcile",
      "/reconciliation",
      "payment.reconcile",
      sql`statement_items where open_minor <> 0`,
    ],
    [
      "Partnerships to answer",
      "/partners",
      "partnership.accept",
      sql`partnerships where status = 'invited'`,
    ],
    [
      "Settlements to confirm",
      "/partners",
      "partnership.answer-settlement",
      sql`settlements where status = 'recorded' and creditor_id = current_bank()`,
    ],
    [
      "Postings to approve",
      "/approvals",
      "approval.decide",
      sql`approvals where status = 'waiting' and requested_by <> ${caller.id} and ${inReport(context, "approvals.branchId", branchId)}`,
    ],
    [
      "Till differences to sign",
      "/tills?unsigned=yes",
      "till.oversee",
      sql`tills where difference_minor <> 0 and signed_by is null and ${inReport(context, "tills.branchId", branchId)}`,
    ],
    [
      "Cheques in clearing",
      "/cheques",
      "cheque.clear",
      sql`cheques where status in ('received', 'deposited') and ${inReport(context, "cheques.branchId", branchId)}`,
    ],
    [
      "Mail undelivered in the last week",
      "/bank/undelivered-mail",
      "mail.list-undelivered",
      sql`undelivered_mail where abandoned_at > ${now}::timestamptz - interval '7 days'`,
    ],
    [
      "Paused keys to confirm",
      "/keys",
      "key.manage",
      sql`api_keys where paused_at is not null and revoked_at is null and expires_at > ${now}`,
    ],
    [
      "Webhooks that have stopped",
      "/webhooks",
      "webhook.manage",
      sql`webhooks where stopped_at is not null`,
    ],
    [
      "The day close has failed",
      "/bank/day-close",
      "bank.edit",
      sql`banks where close_failure is not null`,
    ],
  ];

  const own = queues.filter(([, , permission]) => holdsAnywhere(caller, permission));
  const counted = own.map(([, , , rows]) => sql`(select count(*) from ${rows})`);
  const { rows } = await sql<{
    counts: number[];
  }>`select array[${sql.join(counted)}]::int[] as counts`.execute(db);
  return own
    .map(([label, to], index) => ({ label, to, count: rows[0]?.counts[index] ?? 0 }))
    .filter(({ count }) => count > 0);
}
