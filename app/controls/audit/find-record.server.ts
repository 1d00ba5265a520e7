import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { RecordKind } from "~/access/model/records.server";
import { isUuid } from "~/access/model/uuid";
import { withoutSeparators } from "~/values/account-number";
import { withAsciiDomain } from "~/values/email";
import { bareIdentityNumber } from "~/values/identity-number";
import { caseless } from "~/values/text";
import type { Database } from "~db/connection";

/** How people name each kind of record. Anything can also be named by the id in its page's address. */
const NAMED_BY: [RecordKind, (typed: string) => RawBuilder<unknown>][] = [
  ["account", (typed) => sql`accounts where number = ${withoutSeparators(typed)}`],
  ["branch", (typed) => sql`branches where ${caseless(typed)} in (code_key, name_key)`],
  ["account-type", (typed) => sql`account_types where name_key = ${caseless(typed)}`],
  ["entry", (typed) => sql`entries where reference = ${typed.toUpperCase()}`],
  [
    "staff",
    (typed) =>
      sql`logins where email = ${withAsciiDomain(typed.toLowerCase())} and removed_at is null`,
  ],
  [
    "customer",
    (
      typed,
    ) => sql`customers where email = ${withAsciiDomain(typed.toLowerCase())} or identity_key = ${bareIdentityNumber(typed) || null}
    or id in (select customer_id from accounts where number = ${withoutSeparators(typed)})`,
  ],
  ["role", (typed) => sql`roles where name_key = ${caseless(typed)}`],
];

export async function findNamedRecord(
  db: Database,
  typed: string,
  kind?: RecordKind,
): Promise<string | undefined> {
  if (isUuid(typed)) return typed.toLowerCase();
  for (const [, source] of NAMED_BY.filter(([named]) => !kind || named === kind)) {
    const { rows } = await sql<{ id: string }>`select id from ${source(typed)} limit 1`.execute(db);
    if (rows[0]) return rows[0].id;
  }
  return undefined;
}

/** The name of a record whose kind and id are in these columns, where it still has one. */
export function recordName(
  kind: RawBuilder<unknown>,
  id: RawBuilder<unknown>,
): RawBuilder<string | null> {
  return sql`case ${kind}
    when 'account' then (select number from accounts where accounts.id = ${id})
    when 'branch' then (select name from branches where branches.id = ${id})
    when 'bank' then (select name from banks where banks.id = ${id})
    when 'account-type' then (select name from account_types where account_types.id = ${id})
    when 'entry' then (select reference from entries where entries.id = ${id})
    when 'customer' then (select name from customers where customers.id = ${id})
    when 'key' then (select name from api_keys where api_keys.id = ${id})
    when 'import' then (select file_name from imports where imports.id = ${id})
    when 'batch' then (select name from batches where batches.id = ${id})
    when 'chart-account' then (select code || ' ' || name from chart_accounts where chart_accounts.id = ${id})
    when 'correspondent' then (select name from correspondents where correspondents.id = ${id})
    when 'payment-file' then (select message_id from payment_files where payment_files.id = ${id})
    when 'statement-upload' then (select name from statement_uploads where statement_uploads.id = ${id})
    when 'role' then (select name from roles where roles.id = ${id})
    else (select name from logins where logins.id = ${id}) end`;
}
