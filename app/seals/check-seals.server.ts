import { sql } from "kysely";
import type { Vault } from "~/access/model/runtime";
import { NO_BANK } from "~/access/model/voucher";
import type { Database } from "~db/connection";
import { DIGEST, type Head, isSound, nextHash, signDailySeal } from "./chain.server";
import { headOf } from "./seal-records.server";
import type { KeptSeal } from "./seal-text";

const LINKS_A_BATCH = 1000;
const MOST_FAULTS = 20;

export interface Verdict {
  /** In the order of the chain, so the first is the earliest. */
  faults: string[];
  records: number;
  beganAt: string | null;
}

/** Within a query on a table called `link`. A record that is gone can be named only by its id. */
const NAME = sql<string>`coalesce(
  (select 'entry ' || reference || ' of ' || business_date from entries where id = link.entry_id),
  (select 'audit record ' || id || ' (' || operation || ')' from audit_records where id = link.audit_id),
  'entry ' || link.entry_id, 'audit record ' || link.audit_id)`;

/** Works one bank's chain out anew from its records. Run it on one snapshot. */
export async function checkChain(
  db: Database,
  vault: Vault,
  bankId: string,
  kept: KeptSeal[],
  stop?: AbortSignal,
): Promise<Verdict> {
  const head = await headOf(db, bankId);
  const faults = [
    ...(await brokenLinks(db, head, stop)),
    ...(await unsealedRecords(db, bankId)),
    ...(await unmetSeals(db, vault, bankId, kept)),
  ];
  if (!isSound(vault, head))
    faults.push(
      "The head of the chain is not signed with this secret key. The chain has been rewritten, or the key has changed.",
    );
  return {
    faults: faults.slice(0, MOST_FAULTS),
    records: Number(head.position),
    beganAt: head.beganAt?.toISOString() ?? null,
  };
}

async function brokenLinks(db: Database, head: Head, stop?: AbortSignal): Promise<string[]> {
  const faults: string[] = [];
  let last: { position: bigint; hash: Buffer } = { position: 0n, hash: Buffer.alloc(0) };
  const nameAt = async (position: bigint): Promise<string> => {
    const { rows } = await sql<{ name: string }>`
      select ${NAME} as name from seals as link
      where bank_id = ${head.bankId} and position = ${position}`.execute(db);
    return rows[0]?.name ?? "the start";
  };

  for (;;) {
    stop?.throwIfAborted();
    const { rows } = await sql<{ position: bigint; hash: Buffer; digest: Buffer | null }>`
      select position, hash, ${DIGEST} as digest from (
        select * from seals where bank_id = ${head.bankId} and position > ${last.position}
        order by position limit ${LINKS_A_BATCH}) as link
      order by position`.execute(db);
    for (const { position, hash, digest } of rows) {
      const say = async (what: string): Promise<string> =>
        `Record ${position}, ${await nameAt(position)}, ${what}.`;
      if (position !== last.position + 1n)
        faults.push(
          `Record ${last.position + 1n}, after ${await nameAt(last.position)}, has been removed with its seal.`,
        );
      else if (position > head.position)
        faults.push(await say("has been inserted past the signed head"));
      else if (!digest) faults.push(await say("has been removed"));
      // From the stored hash, so that one fault does not hide the next.
      else if (!nextHash(last.hash, digest).equals(hash))
        faults.push(await say("has been changed"));
      if (faults.length >= MOST_FAULTS) return faults;
      last = { position, hash };
    }
    if (rows.length < LINKS_A_BATCH) break;
  }

  if (last.position < head.position)
    faults.push(
      `Record ${last.position + 1n}, after ${await nameAt(last.position)}, has been removed with its seal.`,
    );
  else if (last.position === head.position && last.hash.toString("hex") !== head.hash)
    faults.push(
      "The chain does not lead to its signed head, so a record and all seals after it have been rewritten.",
    );
  return faults;
}

/** What is neither in the chain nor waiting to join it. */
async function unsealedRecords(db: Database, bankId: string): Promise<string[]> {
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
      from seal_queue where bank_id = ${bankId} and refused
      union all
      select distinct entry_id, null::bigint, null::timestamptz, 'has lines and no record of its own' from lines
      where bank_id = ${bankId} and not exists (select from entries where id = lines.entry_id)
      order by at limit ${MOST_FAULTS}) as link
    order by at`.execute(db);
  return rows.map(({ name, what }) => `The ${name} ${what}.`);
}

/** The first daily seal, and each of those kept elsewhere, that the chain does not pass through. */
async function unmetSeals(
  db: Database,
  vault: Vault,
  bankId: string,
  kept: KeptSeal[],
): Promise<string[]> {
  const hashAt = (position: unknown) =>
    sql<
      string | null
    >`(select encode(hash, 'hex') from seals s where s.bank_id = ${bankId} and s.position = ${position})`;
  const daily = await db
    .selectFrom("dailySeals")
    .selectAll()
    .select(hashAt(sql.ref("dailySeals.position")).as("found"))
    .where("bankId", "=", bankId)
    .orderBy("day")
    .execute();
  const unmet = daily.find(
    (seal) => seal.found !== seal.hash || seal.signature !== signDailySeal(vault, seal),
  );
  const faults = unmet
    ? [
        `History does not lead to the daily seal of ${unmet.day} as it was signed. That is the first such day.`,
      ]
    : [];

  for (const { day, position, hash } of kept) {
    const { found } = await db.selectNoFrom(hashAt(position).as("found")).executeTakeFirstOrThrow();
    if (found === hash) continue;
    faults.push(
      found
        ? `History does not lead to the kept seal of ${day}. One of its first ${position} records is not what it was.`
        : `History does not lead to the kept seal of ${day}. It had ${position} records then, and has fewer now.`,
    );
  }
  return faults;
}

/** Every chain that there is or should be, with the name that a fault is reported under. */
export async function allChains(db: Database): Promise<{ bankId: string; name: string }[]> {
  const { rows } = await sql<{ bankId: string; name: string }>`
    select bank_id, coalesce(name, case when bank_id = ${NO_BANK} then 'The platform' end, 'Bank ' || bank_id) as name
    from (
      select id as bank_id from banks union select bank_id from seal_heads union select ${NO_BANK}::uuid
      union select bank_id from audit_records where bank_id is not null) as chains
    left join banks on banks.id = bank_id order by 2`.execute(db);
  return rows;
}

export function onOneSnapshot<Result>(
  db: Database,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  return db
    .transaction()
    .setIsolationLevel("repeatable read")
    .setAccessMode("read only")
    .execute(work);
}
