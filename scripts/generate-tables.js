// Rewrites db/tables.ts from a scratch database that has every migration applied.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Cli } from "kysely-codegen";
import { sourceLoader } from "./load-source.js";

const WORDS = {
  "account_types.kind": "AccountKind",
  "accounts.kind": "AccountKind",
  "accounts.status": "AccountStatus",
  "contacts.channel": "ContactChannel",
  "documents.status": "DocumentStatus",
  "partnerships.status": "PartnershipStatus",
  "settlements.status": "SettlementStatus",
  "account_types.compounding": "Compounding",
  "account_types.day_count": "DayCount",
  "account_types.posting": "PostingPeriod",
  "accounts.compounding": "Compounding",
  "accounts.day_count": "DayCount",
  "accounts.posting": "PostingPeriod",
  "api_keys.kind": "KeyKind",
  "held_invitations.role": "InvitedRole",
  "imports.status": "ImportStatus",
  "batches.status": "BatchStatus",
  "approvals.status": "ApprovalStatus",
  "banks.customer_factor": "Generated<SecondFactor>",
  "banks.staff_factor": "Generated<Factor>",
  "logins.second_factor": "Generated<SecondFactor>",
  "sessions.factor": "Factor",
  "entries.kind": "EntryKind",
  "invitations.role": "InvitedRole",
  "lines.book": "Book",
  "links.purpose": "LinkPurpose",
  "logins.kind": "LoginKind",
  "mail_queue.failure": "MailFailure | null",
  "undelivered_mail.failure": "MailFailure | null",
  "webhook_deliveries.trouble": "WebhookTrouble | null",
  "chart_accounts.class": "AccountClass",
  "cheques.status": "ChequeStatus",
  "fees.event": "FeeEvent",
  "owed_fees.status": "OwedFeeStatus",
  "savings_terms.tiering": "Tiering",
  "accounts.at_maturity": "AtMaturity | null",
  "account_types.method": "Generated<LoanMethod>",
  "account_types.frequency": "Generated<Frequency>",
  "banks.apr_convention": "AprConvention | null",
  "loans.stage": "LoanStage",
  "schedules.cause": "ScheduleCause",
  "schedules.method": "LoanMethod",
  "schedules.frequency": "Frequency",
  "schedules.day_count": "DayCount",
  "securities.status": "SecurityStatus",
  "customers.kind": "Generated<CustomerKind>",
  "identity_documents.kind": "IdentityDocumentKind",
  "account_parties.role": "PartyRole",
  "account_people.role": "HolderRole",
  "account_people.account_id": "string",
  "account_people.customer_id": "string",
  "signature_requests.status": "ApprovalStatus",
  "standing_orders.frequency": "OrderFrequency",
  "standing_orders.status": "OrderStatus",
  "correspondents.format": "FileFormat",
  "payment_files.format": "FileFormat",
  "outside_payments.status": "PaymentStatus",
  "statement_uploads.status": "UploadStatus",
  "item_outcomes.outcome": "ItemOutcome",
  "daily_tallies.kind": "TallyKind",
  "related_customers.relation": "StaffRelation",
  "status_changes.from_status": "AccountStatus",
  "status_changes.to_status": "AccountStatus",
};

const vite = await sourceLoader({
  configFile: false,
  server: { middlewareMode: true, ws: false },
  optimizeDeps: { noDiscovery: true },
});
const { joinEmbeddedServer } = await vite.ssrLoadModule("/db/embedded/server.ts");
const { connect } = await vite.ssrLoadModule("/db/connection.ts");
const { migrate } = await vite.ssrLoadModule("/db/migrate.ts");

const folder = mkdtempSync(join(tmpdir(), "counterfoil-tables-"));
const server = await joinEmbeddedServer(folder);
const db = connect(server.url, console.error);
try {
  await migrate(db);
  await new Cli().generate({
    url: server.url,
    dialect: "postgres",
    outFile: "db/tables.ts",
    camelCase: true,
    dateParser: "string",
    typeMapping: { int8: "bigint" },
    overrides: { columns: WORDS },
    customImports: Object.fromEntries(
      Object.values(WORDS)
        .filter((word) => word !== "string")
        .map((word) => [word.replace(/^Generated<|>$| \| null$/g, ""), "./vocabulary"]),
    ),
  });
} finally {
  await db.destroy();
  await server.release();
  await vite.close();
  rmSync(folder, { recursive: true });
}
