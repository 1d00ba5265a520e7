import { sql } from "kysely";
import type { Vault } from "~/access/model/runtime";
import { NO_BANK } from "~/access/model/voucher";
import type { Database } from "~db/connection";
import type { Head } from "./chain.server";
import { MOST_FAULTS, NAME } from "./faults.server";
import { queuedRecords } from "./queued-records.server";

// A record is queued when its transaction begins, and the largest import takes minutes.
const LONGEST_WAIT_MINUTES = 30;
const RECORDS_A_BATCH = 500;

/** What is neither in the chain nor rightly waiting to join it. */
export async function unsealedRecords(db: Database, vault: Vault, head: Head): Promise<string[]> {
  const { bankId } = head;
  const absent = (column: string, id: string) => sql`
    not exists (select from seals s where s.bank_id = ${bankId} and s.${sql.raw(column)} = ${sql.raw(id)})
    and not exists (select from seal_queue q where q.bank_id = ${bankId} and q.${sql.raw(column)} = ${sql.raw(id)})`;
  const { rows } = await sql<{ name: string; what: string }>`
    select ${NAME} as name, what from (
      select id as entry_id, null::bigint as audit_id, posted_at as at, 'has been inserted, or left unsealed' as what
      from entries where bank_id = ${bankId} and ${absent("entry_id", "entries.id")}
      union all
      select null, id, at, 'has been inserted, or left unsealed' from audit_records
      where ${bankId === NO_BANK ? sql`bank_id is null` : sql`bank_id = ${bankId}`}
        and ${absent("audit_id", "audit_records.id")}
      union all
      select entry_id, audit_id, queued_at, 'has been inserted, changed or removed before it could be sealed'
      from seal_queue where bank_id = ${bankId} and (refused or id = any (${await unvouched(db, vault, head)}::bigint[]))
      union all
      select entry_id, audit_id, queued_at, 'has been left unsealed' from seal_queue
      where bank_id = ${bankId} and not refused and voucher is not null
        and queued_at < now() - interval '${sql.lit(LONGEST_WAIT_MINUTES)} minutes'
      union all
      select distinct entry_id, null::bigint, null::timestamptz, 'has lines and no record of its own' from lines
      where bank_id = ${bankId} and not exists (select from entries where id = lines.entry_id)
      order by at limit ${MOST_FAULTS}) as link
    order by at`.execute(db);
  return rows.map(({ name, what }) => `The ${name} ${what}.`);
}

/** The places in the queue that the sealer would refuse, had it not been held off. */
async function unvouched(db: Database, vault: Vault, head: Head): Promise<bigint[]> {
  const { rows: excess } = await sql<{ id: bigint }>`
    select id from seal_queue where bank_id = ${head.bankId} and not refused and voucher is null
    order by id offset ${head.earlierLeft} limit ${MOST_FAULTS}`.execute(db);
  const ids = excess.map(({ id }) => id);

  for (let afterId = 0n; ids.length < MOST_FAULTS; ) {
    const queued = await queuedRecords(db, vault, head.bankId, RECORDS_A_BATCH, afterId);
    const vouched = queued.filter(({ voucher }) => voucher !== null);
    ids.push(...vouched.filter(({ voucher, due }) => voucher !== due).map(({ id }) => id));
    const last = vouched[RECORDS_A_BATCH - 1];
    if (!last) break;
    afterId = last.id;
  }
  return ids;
}
