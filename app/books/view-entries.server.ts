import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation, operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findEntry, isReversed } from "~/ledger/entries.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import { type Denomination, type Money, money } from "~/values/money";
import { pageOf } from "~db/paging";

export function sidesOf(
  minor: bigint,
  bank: Denomination,
): { debit: Money | null; credit: Money | null } {
  return {
    debit: minor < 0n ? money(-minor, bank) : null,
    credit: minor > 0n ? money(minor, bank) : null,
  };
}

export const listJournals = listOperation({
  name: "journal.list",
  permission: "report.view",
  input: z.object(listQuery),
  async run(context) {
    const { db, input, scope } = context;
    const bank = callersBank(context);
    const own = sql`from lines where entry_id = entries.id`;
    const description = sql<string>`(select description ${own} limit 1)`;
    const query = db
      .selectFrom("entries")
      .select([
        "id",
        "reference",
        "businessDate as date",
        isReversed.as("reversed"),
        description.as("description"),
      ])
      .select(sql<string>`(select sum(greatest(amount_minor, 0)) ${own})`.as("size"))
      .where(
        sql<boolean>`kind = 'journal' and exists (select ${own} and ${scope({ branch: "lines.branchId" })})`,
      )
      .$if(input.q !== "", (some) =>
        some.where(
          sql<boolean>`strpos(lower(reference || ' ' || ${description}), lower(${input.q})) > 0`,
        ),
      );
    const { rows, ...cursors } = await pageOf(
      query,
      sql.ref("entries.id"),
      { by: sql.ref("postedAt"), type: "timestamptz", descending: true },
      input,
    );
    return {
      journals: {
        ...cursors,
        rows: rows.map(({ size, ...row }) => ({ ...row, amount: money(BigInt(size), bank) })),
      },
    };
  },
});

/** Any entry, with all of its lines. A customer is named only to those who may see their branch's books. */
export const viewEntry = operation({
  name: "entry.view",
  permission: "report.view",
  reads: true,
  input: z.object({ entryId: ref("booked-entry") }),
  async run({ db, now, input: { entryId }, bank, offer, scope }) {
    const { lines: _, ...entry } = await findEntry(db, entryId);
    const place = { branch: "lines.branchId", account: "lines.accountId" };
    const lines = await db
      .selectFrom("lines")
      .leftJoin("chartAccounts as chart", "chart.book", "lines.book")
      .leftJoin("branches", "branches.id", "lines.branchId")
      .select([
        "lines.id",
        "amountMinor",
        "branches.name as branchName",
        "chart.id as chartAccountId",
      ])
      .select([
        sql<string | null>`case when ${scope(place)} then description end`.as("description"),
        sql<string | null>`case when ${scope(place, "account.view")} then account_id end`.as(
          "accountId",
        ),
        sql<string>`coalesce(chart.code || ' ' || chart.name, (
          select c.name || ', ' || number from accounts a join customers c on c.id = customer_id
          where a.id = account_id and ${scope(place)}), 'A customer of another branch')`.as(
          "title",
        ),
      ])
      .where("entryId", "=", entryId)
      .orderBy(sql`amount_minor > 0`)
      .orderBy("lines.id")
      .execute();
    const linked = await db
      .selectFrom("entries")
      .select(["id", "reference", "kind"])
      .where(sql<boolean>`reverses_id = ${entryId} or cause_id = ${entryId}
        or id = any ((select array[reverses_id, cause_id] from entries where id = ${entryId})::uuid[])`)
      .execute();
    const isJournal = entry.kind === "journal";
    return {
      entry,
      today: businessDate(bank, now),
      locale: bank.locale,
      lines: lines.map(({ id, amountMinor, ...line }) => ({
        ...line,
        id: String(id),
        ...sidesOf(amountMinor, bank),
      })),
      linked,
      attachments: await db
        .selectFrom("attachments")
        .select(["id", "fileName"])
        .where("entryId", "=", entryId)
        .orderBy("addedAt")
        .execute(),
      offers: {
        attach: isJournal ? offer("journal.post", "edit") : null,
        reverse: isJournal && !entry.reversed ? offer("journal.reverse", "edit") : null,
      },
    };
  },
});
