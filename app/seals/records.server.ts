import { createHash } from "node:crypto";
import { sql } from "kysely";
import { auditFacts, canonical, entryFacts } from "~/access/model/voucher";
import type { Database } from "~db/connection";

// These columns are a stored format. A later one may join them only if it is null in every earlier record.
const ENTRY = [
  "id",
  "bankId",
  "currency",
  "reference",
  "kind",
  "remarks",
  "reason",
  "reversesId",
  "causeId",
  "counterpartId",
  "businessDate",
  "postedAt",
  "postedBy",
] as const;
const LINE = [
  "id",
  "bankId",
  "entryId",
  "businessDate",
  "book",
  "branchId",
  "accountId",
  "partnerId",
  "tillId",
  "valueDate",
  "description",
  "amountMinor",
  "balanceMinor",
] as const;
const AUDIT = [
  "id",
  "bankId",
  "at",
  "operation",
  "outcome",
  "actorId",
  "keyId",
  "viewedAs",
  "recordKind",
  "recordId",
  "networkAddress",
  "requestId",
  "details",
] as const;

/** What names a record, in the queue or in the chain. */
export interface Link {
  entryId: string | null;
  auditId: bigint | null;
}

export interface Sealable {
  digest(): Buffer;
  /** What its voucher was made from. */
  facts(): unknown[];
}

/**
 * Reads the records that some links name, and returns a function that gives each one's, unless it
 * is gone. They are hashed here, since a database that is in other hands could hash what it liked.
 */
export async function recordsOf(
  db: Database,
  links: Link[],
): Promise<(link: Link) => Sealable | undefined> {
  const entryIds = sql<string>`any (${links.flatMap(({ entryId }) => entryId ?? [])}::uuid[])`;
  const auditIds = sql<bigint>`any (${links.flatMap(({ auditId }) => auditId ?? [])}::bigint[])`;
  const entries = await db.selectFrom("entries").select(ENTRY).where("id", "=", entryIds).execute();
  const lines = await db.selectFrom("lines").select(LINE).where("entryId", "=", entryIds).execute();
  const audits = await db
    .selectFrom("auditRecords")
    .select(AUDIT)
    .where("id", "=", auditIds)
    .execute();

  const whole = new Map(entries.map((entry) => [entry.id, { lines: lines.slice(0, 0), ...entry }]));
  for (const line of lines.sort((one, other) => Number(one.id - other.id)))
    whole.get(line.entryId)?.lines.push(line);
  const byId = new Map(audits.map((record) => [record.id, record]));

  return ({ entryId, auditId }) => {
    if (entryId !== null && auditId !== null) return undefined;
    const [entry, audit] = [whole.get(entryId ?? ""), byId.get(auditId ?? -1n)];
    const digest = (): Buffer =>
      createHash("sha256")
        .update(canonical(entry ?? audit))
        .digest();
    if (entry) return { digest, facts: () => entryFacts(entry) };
    return audit && { digest, facts: () => auditFacts(audit) };
  };
}
