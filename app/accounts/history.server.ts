import type { SelectQueryBuilder } from "kysely";
import { sql } from "kysely";
import type { Bank } from "~/access/model/bank";
import { isReversed } from "~/ledger/entries.server";
import { addDays, later } from "~/values/calendar";
import { matching } from "~/values/list-query.server";
import type { Denomination, Money } from "~/values/money";
import { money } from "~/values/money";
import type { Database } from "~db/connection";
import type { Cursors, Paged } from "~db/paging";
import { pageOf } from "~db/paging";
import type { DB } from "~db/tables";
import type { EntryKind } from "~db/vocabulary";
import type { Account } from "./accounts.server";

/** A line of an account, as its holder may see it. Its id is its entry's. */
export interface HistoryLine {
  id: string;
  lineId: bigint;
  kind: EntryKind;
  date: string;
  postedAt: Date;
  description: string;
  remarks: string | null;
  reference: string;
  reversed: boolean;
  amountMinor: bigint;
  balanceMinor: bigint;
}

export interface Period {
  from?: string | undefined;
  to?: string | undefined;
}

export function historyOf(
  db: Database,
  accountId: string,
  { from, to }: Period = {},
): SelectQueryBuilder<DB, "lines" | "entries", HistoryLine> {
  return db
    .selectFrom("lines")
    .innerJoin("entries", "entries.id", "lines.entryId")
    .select([
      "entries.id",
      "lines.id as lineId",
      "kind",
      "lines.businessDate as date",
      "postedAt",
      "description",
      "remarks",
      "reference",
    ])
    .select(["amountMinor", "balanceMinor", isReversed.as("reversed")])
    .where("accountId", "=", accountId)
    .where("lines.businessDate", ">=", from ?? "-infinity")
    .where("lines.businessDate", "<=", to ?? "infinity")
    .$castTo<HistoryLine>();
}

/** An account's lines are in date order, so the last one up to a day holds that day's balance. */
export async function lastLineUpTo(
  db: Database,
  accountId: string,
  date: string,
): Promise<{ lineId: bigint; balanceMinor: bigint }> {
  const line = await db
    .selectFrom("lines")
    .select(["id", "balanceMinor"])
    .where("accountId", "=", accountId)
    .where("businessDate", "<=", date)
    .orderBy("id", "desc")
    .limit(1)
    .executeTakeFirst();
  return { lineId: line?.id ?? 0n, balanceMinor: line?.balanceMinor ?? 0n };
}

export type ShownLine = Omit<HistoryLine, "lineId" | "amountMinor" | "balanceMinor"> & {
  amount: Money;
  balance: Money;
};

export function shownLine(
  { lineId, amountMinor, balanceMinor, ...line }: HistoryLine,
  denomination: Denomination,
): ShownLine {
  return {
    ...line,
    amount: money(amountMinor, denomination),
    balance: money(balanceMinor, denomination),
  };
}

/** Newest first. */
export async function pageOfHistory(
  db: Database,
  wanted: Period & Cursors & { accountId: string; q: string },
  bank: Bank,
): Promise<Paged<ShownLine>> {
  const lines = historyOf(db, wanted.accountId, wanted).where(
    matching("lines.searchText", wanted.q),
  );
  const page = await pageOf(
    lines,
    sql.ref("entries.id"),
    { by: sql.ref("lines.id"), type: "bigint", descending: true },
    wanted,
  );
  return { ...page, rows: page.rows.map((line) => shownLine(line, bank)) };
}

const DAYS_CHARTED = 180;

/** The closing balance of each recent day on which it changed, with the first day and today. */
export async function balanceSeries(
  db: Database,
  account: Account,
  bank: Bank,
  today: string,
): Promise<{ date: string; balance: Money }[]> {
  const first = later(account.openedOn, addDays(today, -DAYS_CHARTED));
  const start = await lastLineUpTo(db, account.id, first);
  const changes = await db
    .selectFrom("lines")
    .distinctOn("businessDate")
    .select(["businessDate as date", "balanceMinor"])
    .where("accountId", "=", account.id)
    .where("id", ">", start.lineId)
    .where("businessDate", "<", today)
    .orderBy("businessDate")
    .orderBy("id", "desc")
    .execute();

  const points = [
    { date: first, ...start },
    ...changes,
    ...(first < today ? [{ date: today, ...account }] : []),
  ];
  return points.map(({ date, balanceMinor }) => ({
    date,
    balance: money(balanceMinor ?? 0n, bank),
  }));
}
