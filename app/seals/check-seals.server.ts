import { sql } from "kysely";
import type { Vault } from "~/access/model/runtime";
import { NO_BANK } from "~/access/model/voucher";
import { pace } from "~/values/pace.server";
import type { Database } from "~db/connection";
import { type Head, isSound, nextHash, signDailySeal } from "./chain.server";
import { MOST_FAULTS, NAME } from "./faults.server";
import { type Link, recordsOf } from "./records.server";
import { headOf } from "./seal-records.server";
import type { KeptSeal } from "./seal-text";
import { unsealedRecords } from "./unsealed.server";

const LINKS_A_BATCH = 500;

export interface Verdict {
  /** In the order of the chain, so the first is the earliest. */
  faults: string[];
  records: number;
  beganAt: string | null;
}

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
    ...(await replacedTables(db)),
    ...(await brokenLinks(db, head, stop)),
    ...(await unsealedRecords(db, vault, head)),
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
  let walked = 0n;
  const nameAt = async (position: bigint): Promise<string> => {
    const { rows } = await sql<{ name: string }>`
      select ${NAME} as name from seals as link
      where bank_id = ${head.bankId} and position = ${position}`.execute(db);
    return rows[0]?.name ?? "the start";
  };

  for (;;) {
    stop?.throwIfAborted();
    const { rows } = await sql<Link & { position: bigint; hash: Buffer }>`
      select position, hash, entry_id, audit_id from seals
      where bank_id = ${head.bankId} and position > ${last.position}
      order by position limit ${LINKS_A_BATCH}`.execute(db);
    const recordOf = await recordsOf(db, rows);
    for (const link of rows) {
      await pace();
      walked++;
      const { position, hash } = link;
      const digest = recordOf(link)?.digest();
      const say = async (what: string): Promise<string> =>
        `Record ${position}, ${await nameAt(position)}, ${what}.`;
      if (position !== last.position + 1n)
        faults.push(
          `Record ${last.position + 1n}, after ${await nameAt(last.position)}, has been removed with its seal.`,
        );
      else if (position > head.position)
        faults.push(await say("has been inserted past the signed head"));
      else if (link.entryId !== null && link.auditId !== null)
        faults.push(await say(`has had audit record ${link.auditId} inserted under its seal`));
      else if (!digest) faults.push(await say("has been removed"));
      // From the stored hash, so that one fault does not hide the next.
      else if (!nextHash(last.hash, digest).equals(hash))
        faults.push(await say("has been changed"));
      if (faults.length >= MOST_FAULTS) return faults;
      last = { position, hash };
    }
    if (rows.length < LINKS_A_BATCH) break;
  }

  // A seal that the walk did not meet would pass its record off as sealed.
  const { rows: strays } = await sql<{ name: string }>`
    select ${NAME} as name from seals as link
    where bank_id = ${head.bankId} and (select count(*) from seals where bank_id = ${head.bankId}) <> ${walked}
    order by position > 0 nulls first, count(*) over (partition by position) desc limit 1`.execute(
    db,
  );
  faults.push(
    ...strays.map(({ name }) => `The ${name} has been inserted, with a seal outside the chain.`),
  );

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
    .execute(async (snapshot) => {
      // Whoever has the password could otherwise answer with operators, policies or views of their own.
      await sql`select pg_catalog.set_config('search_path', 'pg_catalog, public', true),
        pg_catalog.set_config('row_security', 'off', true)`.execute(snapshot);
      return work(snapshot);
    });
}

async function replacedTables(db: Database): Promise<string[]> {
  const { rows } = await sql<{ name: string }>`
    select relname as name from pg_class
    where oid = any ('{entries, lines, audit_records, seals, seal_queue}'::regclass[]) and relkind <> 'r'`.execute(
    db,
  );
  return rows.map(({ name }) => `The table ${name} has been replaced by something else.`);
}
