import { createHash } from "node:crypto";
import { type RawBuilder, sql } from "kysely";
import type { Vault } from "~/access/model/runtime";

// What follows is a stored format. A later column may join a digest only if it is null in every
// earlier record, which `jsonb_strip_nulls` then leaves out.

const micros = (column: string): RawBuilder<string> =>
  sql`(extract(epoch from ${sql.raw(column)}) * 1000000)::bigint`;
const sha256 = (json: RawBuilder<unknown>): RawBuilder<Buffer> =>
  sql`sha256(convert_to(jsonb_strip_nulls(${json})::text, 'UTF8'))`;

const ENTRY_DIGEST = sql`(
  select ${sha256(sql`jsonb_build_object(
    'entry', e.id, 'bank', e.bank_id, 'currency', e.currency, 'reference', e.reference, 'kind', e.kind,
    'remarks', e.remarks, 'reason', e.reason, 'reverses', e.reverses_id,
    'counterpart', e.counterpart_id, 'date', e.business_date, 'at', ${micros("e.posted_at")},
    'by', e.posted_by, 'lines', (
      select jsonb_agg(jsonb_build_object(
        'line', l.id, 'bank', l.bank_id, 'date', l.business_date, 'book', l.book,
        'branch', l.branch_id, 'account', l.account_id, 'partner', l.partner_id,
        'description', l.description, 'amount', l.amount_minor, 'balance', l.balance_minor) order by l.id)
      from lines l where l.entry_id = e.id))`)}
  from entries e where e.id = link.entry_id)`;

const AUDIT_DIGEST = sql`(
  select ${sha256(sql`jsonb_build_object(
    'audit', a.id, 'bank', a.bank_id, 'at', ${micros("a.at")}, 'operation', a.operation,
    'outcome', a.outcome, 'actor', a.actor_id, 'key', a.key_id, 'viewedAs', a.viewed_as,
    'recordKind', a.record_kind, 'record', a.record_id, 'address', a.network_address,
    'request', a.request_id, 'details', a.details::text)`)}
  from audit_records a where a.id = link.audit_id)`;

/** Within a query on a table called `link`: the digest of the record that it names, or null if that is gone. */
export const DIGEST = sql<Buffer | null>`coalesce(${ENTRY_DIGEST}, ${AUDIT_DIGEST})`;

/** Each link is the SHA-256 of the one before it and its own record's digest. The first follows nothing. */
export function nextHash(previous: Buffer, digest: Buffer): Buffer {
  return createHash("sha256").update(previous).update(digest).digest();
}

/** How far a chain has got. */
export interface Head {
  bankId: string;
  position: bigint;
  hash: string;
  earlierLeft: bigint;
  beganAt: Date | null;
  signature: string | null;
}

export function signHead(
  vault: Vault,
  { bankId, position, hash, earlierLeft, beganAt }: Head,
): string {
  return vault.blind(
    `seal head ${bankId} ${position} ${hash} ${earlierLeft} ${beganAt?.getTime()}`,
  );
}

/** A chain that has not begun has nothing to sign. */
export function isSound(vault: Vault, head: Head): boolean {
  return head.signature === null
    ? head.position === 0n && head.hash === "" && head.beganAt === null
    : head.signature === signHead(vault, head);
}

export function signDailySeal(
  vault: Vault,
  { bankId, day, position, hash }: { bankId: string; day: string; position: bigint; hash: string },
): string {
  return vault.blind(`daily seal ${bankId} ${day} ${position} ${hash}`);
}
