import { sql } from "kysely";
import { balanceAfter, type Past } from "~/interest/corrections.server";
import type { Move } from "~/interest/replay.server";
import type { Entry } from "~/ledger/entry";
import { type Books, postByBank } from "~/ledger/post.server";
import { type Charge, chargesOn, totalCharged } from "~/products/fees/fee";
import { feesOf } from "~/products/fees/fees.server";
import { businessDate } from "~/values/business-date";
import { addDays, endOfPeriod, later } from "~/values/calendar";
import { least } from "~/values/money";
import type { Database } from "~db/connection";
import type { Account } from "../accounts.server";
import { readyAccount, selectReady } from "../money/ready-account.server";
import { feeEntry, payableOf, recordOwed } from "./charges.server";

function* monthEnds(first: string, last: string): Generator<string> {
  for (let end = endOfPeriod(first, 1); end <= last; end = endOfPeriod(addDays(end, 1), 1))
    yield end;
}

/** Charges some locked accounts, as one set, for the month that ended on a day. */
export async function chargeMonthEnd(
  books: Books,
  accountIds: string[],
  day: string,
): Promise<void> {
  const { db, bank, now } = books;
  const next = addDays(day, 1);
  const entries: Entry[] = [];
  const unpaid: (Charge & { accountId: string })[] = [];
  for (const found of await selectReady(db, day).where("accounts.id", "in", accountIds).execute()) {
    // Lines stay in date order, so where a teller has got in first, the fee lands on today.
    const isOvertaken = (found.lastPostedOn ?? day) > day || found.interestFrom > next;
    const account = isOvertaken ? await readyAccount(books, found.id, [found]) : found;
    const closingMinor = isOvertaken ? await closingBalance(db, found.id, day) : found.balanceMinor;
    const charges = chargesOn(found.fees, "month-end", closingMinor);
    const { paid, owed } = payableOf(account, charges, isOvertaken ? businessDate(bank, now) : day);
    // Like interest, it does not change the closing balance that the day has earned on.
    entries.push(
      ...paid.map((charge) =>
        isOvertaken ? feeEntry(account, charge) : { ...feeEntry(account, charge, next), date: day },
      ),
    );
    unpaid.push(...owed.map((charge) => ({ ...charge, accountId: account.id })));
  }
  await postByBank(books, entries);
  await recordOwed(books, unpaid, day);
  await db
    .updateTable("accounts")
    .set({ feesThrough: day })
    .where("id", "in", accountIds)
    .execute();
}

/** What has been reversed since does not count. */
async function closingBalance(db: Database, accountId: string, day: string): Promise<bigint> {
  const { minor } = await db
    .selectFrom("lines")
    .select(sql<string>`coalesce(sum(amount_minor), 0)`.as("minor"))
    .where("accountId", "=", accountId)
    .where(sql<boolean>`least(value_date, business_date) <= ${day}`)
    .executeTakeFirstOrThrow();
  return BigInt(minor);
}

/** For an account that is closed before the day close has reached it. */
export async function chargeEndedMonths(books: Books, account: Account): Promise<void> {
  const { db, bank, now } = books;
  if (account.status === "pending-approval") return;
  const { closedThrough } = await db
    .selectFrom("banks")
    .select("closedThrough")
    .executeTakeFirstOrThrow();
  const done = later(account.feesThrough ?? "", closedThrough ?? "");
  const first = done < account.openedOn ? account.openedOn : addDays(done, 1);
  for (const day of monthEnds(first, addDays(businessDate(bank, now), -1)))
    await chargeMonthEnd(books, [account.id], day);
}

/** The entries that put right each month's percentage, once some amounts count from earlier days. */
export async function feeCorrectionsFor(
  db: Database,
  account: Account,
  past: Past,
  added: Move[],
  since: string,
): Promise<Entry[]> {
  const moves = [...past.moves, ...added];
  const entries: Entry[] = [];
  let keptMinor: bigint | undefined;
  for (const day of monthEnds(since, account.feesThrough ?? "")) {
    const { fees } = await feesOf(db, account.accountTypeId, day);
    if (!fees.some(({ event, percent }) => event === "month-end" && percent)) continue;
    const chargedOn = (some: Move[]): bigint =>
      totalCharged(chargesOn(fees, "month-end", balanceAfter(past, some, day)));
    keptMinor ??= await feesKeptSince(db, account.id, day);
    const amountMinor = -least(chargedOn(past.moves) - chargedOn(moves), keptMinor);
    keptMinor += amountMinor;
    if (amountMinor === 0n) continue;
    const from = addDays(day, 1);
    moves.push({ from, amountMinor: -amountMinor });
    entries.push({
      ...feeEntry(account, { name: "Month's fee corrected", amountMinor }, from),
      forced: true,
    });
  }
  return entries;
}

/** Paid or owed. What has been waived or reversed must not be given back a second time. */
async function feesKeptSince(db: Database, accountId: string, day: string): Promise<bigint> {
  const { rows } = await sql<{ minor: string }>`
    select greatest(0, sum(minor)) as minor from (
      select -amount_minor from lines l join entries e on e.id = l.entry_id
      where account_id = ${accountId} and l.business_date >= ${day}
        and 'fee' in (e.kind, (select kind from entries where id = e.reverses_id))
      union all
      select amount_minor from owed_fees where account_id = ${accountId} and status = 'owed') as fees (minor)`.execute(
    db,
  );
  return BigInt(rows[0]?.minor ?? 0);
}
