import { sql } from "kysely";
import type { Vault } from "~/access/model/runtime";
import { voucherFor } from "~/access/model/voucher";
import { pacedMap } from "~/values/pace.server";
import type { Database } from "~db/connection";
import { recordsOf } from "./records.server";

export interface Queued {
  id: bigint;
  entryId: string | null;
  auditId: bigint | null;
  voucher: string | null;
  /** The voucher that the program would have given it. Null if the record is gone. */
  due: string | null;
  digest: Buffer | null;
}

/** The next records that wait. New ones come first, so that they are sealed at once during an upgrade too. */
export async function queuedRecords(
  db: Database,
  vault: Vault,
  bankId: string,
  most: number,
  afterId = 0n,
): Promise<Queued[]> {
  const rows = await db
    .selectFrom("sealQueue")
    .select(["id", "entryId", "auditId", "voucher"])
    .where("bankId", "=", bankId)
    .where(sql<boolean>`not refused`)
    .$if(afterId > 0n, (query) => query.where("id", ">", afterId).where("voucher", "is not", null))
    .orderBy(sql`voucher is null`)
    .orderBy("id")
    .limit(most)
    .execute();

  const recordOf = await recordsOf(db, rows);
  return pacedMap(rows, (queued) => {
    const record = recordOf(queued);
    const due = record ? voucherFor(vault, bankId, record.facts()) : null;
    return { due, digest: record?.digest() ?? null, ...queued };
  });
}
