import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { CASH_BOOKS } from "~/ledger/chart";
import { balanceOf } from "~/ledger/totals.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { day } from "~/values/day";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import { pageOf } from "~db/paging";
import { inReport, nextBatch, total } from "./report-scope.server";

/** A branch's cash for one day. Cash is an asset, so a debit is money coming into the till. */
export const viewCashBook = listOperation({
  name: "report.cash-book",
  permission: "report.view",
  input: z.object({
    date: day.optional(),
    branchId: ref("branch").optional(),
    after: listQuery.after,
    before: listQuery.before,
    limit: listQuery.limit,
  }),
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const date = input.date ?? businessDate(bank, now);
    const branches = await branchChoices(context);
    const branchId = input.branchId ?? branches[0]?.value;

    const opened = { to: addDays(date, -1) };
    const openingMinor = -(await balanceOf(
      db,
      CASH_BOOKS,
      opened,
      inReport(context, "totals.branchId", branchId),
    ));
    // Cash that only moves between the vault and a till adds up to nothing.
    const moved = db
      .selectFrom("lines")
      .select([
        "entryId",
        sql<bigint>`min(id)`.as("position"),
        sql<string>`min(description)`.as("description"),
        sql<bigint>`sum(amount_minor)::bigint`.as("amountMinor"),
      ])
      .where("book", "in", CASH_BOOKS)
      .where("businessDate", "=", date)
      .where(inReport(context, "lines.branchId", branchId))
      .groupBy("entryId")
      .having(sql<boolean>`sum(amount_minor) <> 0`)
      .as("moved");
    const { received, paid } = await db
      .selectFrom(moved)
      .select([
        total("greatest(-amount_minor, 0)").as("received"),
        total("greatest(amount_minor, 0)").as("paid"),
      ])
      .executeTakeFirstOrThrow();

    const movements = db
      .selectFrom(moved)
      .innerJoin("entries", "entries.id", "moved.entryId")
      .select(["entries.id", "reference", "postedAt", "moved.description", "moved.amountMinor"])
      .select([
        sql<string | null>`(select c.name from lines l join accounts a on a.id = l.account_id
          join customers c on c.id = a.customer_id where l.entry_id = entries.id limit 1)`.as(
          "holderName",
        ),
        sql<
          string | null
        >`(select account_id from lines where entry_id = entries.id and account_id is not null
          and entries.kind <> 'journal' and ${context.scope({ branch: "lines.branchId" }, "account.view")} limit 1)`.as(
          "accountId",
        ),
        sql<string | null>`(select name from logins where id = posted_by)`.as("teller"),
      ]);
    const { rows, ...cursors } = await pageOf(
      movements,
      null,
      { by: sql.ref("moved.position"), type: "bigint" },
      input,
    );

    return {
      date,
      branches,
      branchId,
      timeZone: bank.timeZone,
      opening: money(openingMinor, bank),
      received: money(BigInt(received), bank),
      paid: money(BigInt(paid), bank),
      closing: money(openingMinor + BigInt(received) - BigInt(paid), bank),
      next: nextBatch(cursors),
      movements: {
        ...cursors,
        rows: rows.map(({ amountMinor, ...row }) => ({
          ...row,
          amount: money(-amountMinor, bank),
        })),
      },
    };
  },
});
