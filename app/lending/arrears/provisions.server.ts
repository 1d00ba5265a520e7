import { sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { lateThrough } from "~/banks/calendar.server";
import { divideRounding, inMillionths, MILLIONTHS } from "~/interest/arithmetic";
import { loansOf } from "~/interest/interest-basis.server";
import { debtOf, unpaidDueOn } from "~/interest/loans/debt";
import type { Entry } from "~/ledger/entry";
import { postByBank } from "~/ledger/post.server";
import { balanceOf } from "~/ledger/totals.server";
import { daysBetween } from "~/values/calendar";
import { pace } from "~/values/pace.server";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";

/** The share of a loan's principal that is provided for, from so many days past due. */
export interface Band {
  fromDays: number;
  percent: string;
}

/** In rising order. */
export async function bandsOf(db: Database): Promise<Band[]> {
  const { bands } = await db
    .selectFrom("banks")
    .select(sql<Band[]>`provision_bands`.as("bands"))
    .executeTakeFirstOrThrow();
  return bands;
}

/** A branch's allowance, which nobody else can use until the commit. */
export async function lockedAllowance(db: Database, branchId: string, to: string): Promise<bigint> {
  await takeTurns(db, `allowance of ${branchId}`);
  return balanceOf(db, ["loan-allowance"], { to }, sql`branch_id = ${branchId}`);
}

/** Adds some locked loans, as they stood at a month's end, to what their branches should hold. */
export async function addUpProvisions(
  { db, bank }: JobContext,
  ids: string[],
  day: string,
): Promise<void> {
  const [bands, lastLateDay] = [await bandsOf(db), await lateThrough(db, bank, day)];
  const wanted = new Map<string, bigint>();
  for (const loan of await loansOf(db, ids)) {
    const debt = debtOf(loan, day);
    const dueOn = unpaidDueOn(debt);
    const days = dueOn && dueOn <= lastLateDay ? daysBetween(dueOn, day) : 0;
    const percent = bands.findLast(({ fromDays }) => fromDays <= days)?.percent ?? "0";
    wanted.set(
      loan.branchId,
      (wanted.get(loan.branchId) ?? 0n) + debt.principalMinor * inMillionths(percent),
    );
    await pace();
  }
  await sql`
    insert into provisions as p (bank_id, month_end, branch_id, wanted_millionths)
    select ${bank.id}, ${day}, * from unnest(${[...wanted.keys()]}::uuid[], ${[...wanted.values()].map(String)}::numeric[])
    on conflict on constraint provisions_pkey
    do update set wanted_millionths = p.wanted_millionths + excluded.wanted_millionths`.execute(db);
  await db.updateTable("loans").set({ providedThrough: day }).where("id", "in", ids).execute();
}

/** Brings each branch's allowance to that sum, rounded once. One that has no loans left gives it back. */
export async function bookProvisions(context: JobContext, monthEnd: string): Promise<void> {
  const { db } = context;
  await sql`
    insert into provisions (bank_id, branch_id, month_end, wanted_millionths)
    select distinct bank_id, branch_id, ${monthEnd}::date, 0 from provisions on conflict do nothing`.execute(
    db,
  );
  const open = await db
    .selectFrom("provisions")
    .select(["branchId", "wantedMillionths"])
    .where("monthEnd", "=", monthEnd)
    .where("changeMinor", "is", null)
    .orderBy("branchId")
    .execute();

  const entries: Entry[] = [];
  for (const { branchId, wantedMillionths } of open) {
    const wantedMinor = divideRounding(BigInt(wantedMillionths), MILLIONTHS);
    const changeMinor = wantedMinor - (await lockedAllowance(db, branchId, monthEnd));
    await db
      .updateTable("provisions")
      .set({ changeMinor })
      .where((eb) => eb.and({ branchId, monthEnd }))
      .execute();
    const own = { branchId, description: "Provision for loan losses" };
    const lines = [
      { ...own, book: "loan-losses", amountMinor: -changeMinor },
      { ...own, book: "loan-allowance", amountMinor: changeMinor },
    ];
    if (changeMinor !== 0n) entries.push({ kind: "provision", date: monthEnd, lines });
  }
  await postByBank(context, entries);
}
