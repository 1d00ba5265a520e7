import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { day } from "~/values/day";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import { pageOf } from "~db/paging";
import { balancesOver, sumOf } from "./balances.server";
import { inReport, total } from "./report-scope.server";

/** A branch's cash for one day. Cash is an asset, so a debit is money coming into the till. */
export const viewCashBook = listOperation({
  name: "report.cash-book",
  permission: "report.view",
  input: z.object({
    date: day.optional(),
    branchId: ref("branch").optional(),
    after: listQuery.after,
    before: listQuery.before,
  }),
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const date = input.date ?? businessDate(bank, now);
    const branches = await branchChoices(context);
    const branchId = input.branchId ?? branches[0]?.value;

    const earlier = await balancesOver(context, { to: addDays(date, -1), branchId });
    const openingMinor = -sumOf(earlier.filter(({ heading }) => heading === "cash"));
    const { received, paid } = await db
      .selectFrom("dayTotals")
      .select([total("debits_minor").as("received"), total("credits_minor").as("paid")])
      .where("heading", "=", "cash")
      .where("businessDate", "=", date)
      .where(inReport(context, "branchId", branchId))
      .executeTakeFirstOrThrow();

    const movements = db
      .selectFrom("lines")
      .where("lines.book", "=", "cash")
      .where("lines.businessDate", "=", date)
      .where(inReport(context, "lines.branchId", branchId))
      .innerJoin("entries", "entries.id", "lines.entryId")
      .innerJoin("lines as other", (join) =>
        join.onRef("other.entryId", "=", "entries.id").on("other.book", "=", "customer"),
      )
      .innerJoin("accounts", "accounts.id", "other.accountId")
      .innerJoin("customers", "customers.id", "accounts.customerId")
      .leftJoin("logins", "logins.id", "entries.postedBy")
      .select(["entries.id", "reference", "postedAt", "lines.description", "lines.amountMinor"])
      .select([
        "accounts.id as accountId",
        "customers.name as holderName",
        "logins.name as teller",
      ]);
    const { rows, ...cursors } = await pageOf(
      movements,
      sql.ref("entries.id"),
      { by: sql.ref("lines.id"), type: "bigint" },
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
