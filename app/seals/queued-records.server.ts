import { sql } from "kysely";
import type { Vault } from "~/access/model/runtime";
import { auditFacts, entryFacts, voucherFor } from "~/access/model/voucher";
import type { Database } from "~db/connection";
import { DIGEST } from "./chain.server";

export interface Queued {
  id: bigint;
  entryId: string | null;
  auditId: bigint | null;
  voucher: string | null;
  /** The voucher that the program would have given it. Null if the record is gone. */
  due: string | null;
  digest: Buffer | null;
}

interface Row extends Omit<Queued, "due"> {
  entry: { postedBy: string | null; lines: (string | null)[][] } | null;
  audit: (Omit<Parameters<typeof auditFacts>[0], "at"> & { at: string }) | null;
}

/** The next records that wait. New ones come first, so that they are sealed at once during an upgrade too. */
export async function queuedRecords(
  db: Database,
  vault: Vault,
  bankId: string,
  most: number,
): Promise<Queued[]> {
  const { rows } = await sql<Row>`
    select id, entry_id, audit_id, voucher, ${DIGEST} as digest,
      (select json_build_object('postedBy', posted_by, 'lines', array(
         select json_build_array(book, account_id, amount_minor::text) from lines where entry_id = e.id))
       from entries e where e.id = link.entry_id) as entry,
      (select json_build_object('at', at, 'operation', operation, 'outcome', outcome,
         'actorId', actor_id, 'recordId', record_id, 'requestId', request_id)
       from audit_records a where a.id = link.audit_id) as audit
    from (
      select * from seal_queue where bank_id = ${bankId} and not refused
      order by voucher is null, id limit ${most}) as link
    order by voucher is null, id`.execute(db);

  return rows.map(({ entry, audit, ...queued }) => {
    const facts = entry
      ? entryFacts(queued.entryId ?? "", entry.postedBy, entry.lines)
      : audit && auditFacts({ ...audit, at: new Date(audit.at) });
    return { ...queued, due: facts && voucherFor(vault, bankId, facts) };
  });
}
