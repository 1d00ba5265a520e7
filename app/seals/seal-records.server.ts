import type { Insertable } from "kysely";
import { sql } from "kysely";
import type { Runtime } from "~/access/model/runtime";
import { despiteFaults } from "~/values/despite-faults";
import { type Database, isTimedOut } from "~db/connection";
import { insertSet } from "~db/insert-set";
import { takeTurns, tryTurn } from "~db/locks";
import type { Seals } from "~db/tables";
import { type Head, isSound, nextHash, signHead } from "./chain.server";
import { queuedRecords } from "./queued-records.server";

const RECORDS_A_STEP = 200;

export type Sealer = Pick<Runtime, "db" | "vault" | "clock">;

export const sealsOf = (bankId: string): string => `seals of ${bankId}`;

export async function headOf(db: Database, bankId: string): Promise<Head> {
  const head = await db
    .selectFrom("sealHeads")
    .selectAll()
    .where("bankId", "=", bankId)
    .executeTakeFirst();
  return (
    head ?? { bankId, position: 0n, hash: "", earlierLeft: 0n, beganAt: null, signature: null }
  );
}

/** Skips through the index from bank to bank, since one of them may have millions waiting. */
export async function banksWithWaiting(db: Database): Promise<string[]> {
  const { rows } = await sql<{ bankId: string }>`
    with recursive found as (
      (select bank_id from seal_queue where not refused order by bank_id limit 1)
      union all
      select (select bank_id from seal_queue where not refused and bank_id > found.bank_id
              order by bank_id limit 1)
      from found where bank_id is not null)
    select bank_id from found where bank_id is not null`.execute(db);
  return rows.map(({ bankId }) => bankId);
}

/**
 * Seals what waits, a step for each bank in turn, until no bank has a full step left. Returns the
 * banks whose head is not signed with our key: to go on from such a head would launder a forgery.
 */
export async function sealWaiting(
  sealer: Sealer,
  { stop, patient = false }: { stop?: AbortSignal; patient?: boolean } = {},
): Promise<string[]> {
  const unsound = new Set<string>();
  for (let more = true; more && !stop?.aborted; ) {
    more = false;
    await despiteFaults(await banksWithWaiting(sealer.db), async (bankId) => {
      if (unsound.has(bankId)) return;
      const outcome = await sealStep(sealer, bankId, patient).catch((error: unknown) => {
        // What somebody keeps from being sealed stays in the queue, where the check looks too.
        if (isTimedOut(error)) return "done";
        throw error;
      });
      if (outcome === "unsound") unsound.add(bankId);
      more ||= outcome === "more";
    });
  }
  return [...unsound];
}

function sealStep(
  { db: pool, vault, clock }: Sealer,
  bankId: string,
  patient: boolean,
): Promise<"done" | "more" | "unsound"> {
  return pool.transaction().execute(async (db) => {
    await sql`set local lock_timeout = '10s'`.execute(db);
    if (patient) await takeTurns(db, sealsOf(bankId));
    else if (!(await tryTurn(db, sealsOf(bankId)))) return "done";
    const head = await headOf(db, bankId);
    if (!isSound(vault, head)) return "unsound";

    const queued = await queuedRecords(db, vault, bankId, RECORDS_A_STEP);
    let { position, earlierLeft } = head;
    let hash: Buffer = Buffer.from(head.hash, "hex");
    const links: Insertable<Seals>[] = [];
    const sealedIds: bigint[] = [];
    const refusedIds: bigint[] = [];
    for (const { id, entryId, auditId, voucher, due, digest } of queued) {
      const isOurs = voucher === null ? earlierLeft > 0n : voucher === due;
      if (!isOurs || !digest) {
        refusedIds.push(id);
        continue;
      }
      if (voucher === null) earlierLeft--;
      hash = nextHash(hash, digest);
      links.push({ bankId, position: ++position, entryId, auditId, hash });
      sealedIds.push(id);
    }

    await insertSet(db, "seals", links);
    await sql`
      with refused as (update seal_queue set refused = true where id = any (${refusedIds}::bigint[]))
      delete from seal_queue where id = any (${sealedIds}::bigint[])`.execute(db);
    const moved = {
      ...head,
      position,
      earlierLeft,
      hash: hash.toString("hex"),
      beganAt: head.beganAt ?? clock(),
    };
    const signed = { ...moved, signature: signHead(vault, moved) };
    await db
      .insertInto("sealHeads")
      .values(signed)
      .onConflict((conflict) => conflict.column("bankId").doUpdateSet(signed))
      .execute();
    return queued.length === RECORDS_A_STEP ? "more" : "done";
  });
}
