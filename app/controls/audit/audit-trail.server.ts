import type { RawBuilder, SelectQueryBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { operation } from "~/access/operation.server";
import { asText, csvDownload } from "~/files/csv.server";
import type { FileWriter } from "~/files/download";
import { startOfDay } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { period } from "~/values/day";
import { listQuery, searchText } from "~/values/list-query.server";
import { patternsFor } from "~/values/search";
import { pageOf } from "~db/paging";
import type { DB } from "~db/tables";
import { findNamedRecord, recordName } from "./find-record.server";
import { sentenceOf } from "./sentence.server";

const ROWS_A_BATCH = 500;

const auditFilters = period.safeExtend({
  person: searchText,
  record: searchText,
  outcome: z.enum(["done", "denied"]).optional().catch(undefined),
});

export interface AuditRow {
  id: string;
  at: Date;
  operation: string;
  outcome: string;
  actor: string | null;
  viewedAs: string | null;
  recordKind: string | null;
  recordName: string | null;
  networkAddress: string;
  requestId: string;
  details: string;
}

/** The bank's own name for a login: never the one that a customer uses elsewhere. */
function nameOf(column: string): RawBuilder<string | null> {
  const id = sql.ref(column);
  return sql`coalesce(
    (select name || ' (' || email || ')' from logins where logins.id = ${id}),
    (select name || ' (customer)' from customers where login_id = ${id} limit 1),
    case when ${id} is not null then 'Somebody outside the bank''s staff' end)`;
}

async function filteredTrail(
  { db, bank, caller }: BankContext,
  { from, to, person, record, outcome }: z.output<typeof auditFilters>,
): Promise<{ query: SelectQueryBuilder<DB, "auditRecords", AuditRow> }> {
  const zone = caller.timeZone ?? bank.timeZone;
  const patterns = patternsFor(person);
  const people = sql`(select id from logins where bare(search_text) like all (${patterns}::text[])
    union select login_id from customers where id in (select search_customers(${patterns})))`;
  const recordId = record ? ((await findNamedRecord(db, record)) ?? null) : undefined;

  const conditions = [
    from && sql<boolean>`at >= ${startOfDay(from, zone)}`,
    to && sql<boolean>`at < ${startOfDay(addDays(to, 1), zone)}`,
    person && sql<boolean>`(actor_id in ${people} or viewed_as in ${people})`,
    recordId !== undefined && sql<boolean>`record_id = ${recordId}`,
    outcome && sql<boolean>`outcome = ${outcome}`,
  ];
  const query = db
    .selectFrom("auditRecords")
    .select(["at", "operation", "outcome", "recordKind", "networkAddress", "requestId"])
    .select([
      sql<string>`id::text`.as("id"),
      sql<string>`details::text`.as("details"),
      sql<string | null>`${nameOf("auditRecords.actorId")} || coalesce(
        (select ', through the ' || kind || ' key “' || name || '”' from api_keys where api_keys.id = key_id), '')`.as(
        "actor",
      ),
      nameOf("auditRecords.viewedAs").as("viewedAs"),
    ])
    .select(recordName(sql`record_kind`, sql`record_id`).as("recordName"))
    .where((eb) => eb.and(conditions.flatMap((condition) => condition || [])));
  // In an object, since a query builder that is awaited throws.
  return { query };
}

export const viewAuditTrail = operation({
  name: "audit.view",
  reads: true,
  input: auditFilters.safeExtend({ after: listQuery.after, before: listQuery.before }),
  async run(context) {
    const { input, bank } = context;
    const { query } = await filteredTrail(context, input);
    const records = await pageOf(
      query,
      null,
      { by: sql.ref("auditRecords.id"), type: "bigint", descending: true },
      input,
    );
    const rows = records.rows.map((row) => ({ ...row, sentence: sentenceOf(row) }));
    return {
      records: { ...records, rows },
      bank: { locale: bank.locale, timeZone: bank.timeZone },
    };
  },
});

interface Batch {
  records: AuditRow[];
  next: Record<string, string> | null;
}

export const exportAuditTrail = operation({
  name: "audit.export",
  permission: "audit.view",
  reads: true,
  input: auditFilters.safeExtend({
    afterRecord: z
      .string()
      .regex(/^\d{1,18}$/)
      .default("0"),
  }),
  async run(context): Promise<Batch> {
    const { query } = await filteredTrail(context, context.input);
    const records = await query
      .where("auditRecords.id", ">", BigInt(context.input.afterRecord))
      .orderBy("auditRecords.id")
      .limit(ROWS_A_BATCH)
      .execute();
    const last = records[ROWS_A_BATCH - 1];
    return { records, next: last ? { afterRecord: last.id } : null };
  },
});

const HEADER = [
  "Time",
  "Person",
  "Viewing as",
  "Operation",
  "Outcome",
  "Kind",
  "Record",
  "Network address",
  "Request",
  "Details",
];

export const auditCsv: FileWriter<Batch> = (_first, batches) =>
  csvDownload("audit-trail.csv", HEADER, batches, ({ records }) =>
    records.map((row) => [
      row.at.toISOString(),
      ...[
        row.actor,
        row.viewedAs,
        row.operation,
        row.outcome,
        row.recordKind,
        row.recordName,
        row.networkAddress,
        row.requestId,
        row.details,
      ].map(asText),
    ]),
  );
