import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { lateThrough } from "~/banks/calendar.server";
import { businessDate } from "~/values/business-date";
import { listQuery } from "~/values/list-query.server";
import type { Money } from "~/values/money";
import { money } from "~/values/money";
import { pageOf } from "~db/paging";
import { sumOf } from "./balances.server";
import { inReport, nextBatch, reportHeading, total } from "./report-scope.server";

const BANDS = [
  { label: "Up to date", upTo: 0 },
  { label: "1 to 30 days", upTo: 30 },
  { label: "31 to 60 days", upTo: 60 },
  { label: "61 to 90 days", upTo: 90 },
  { label: "Over 90 days", upTo: Number.POSITIVE_INFINITY },
];

/** What `loanStanding` works out for one loan, for all of them at once, within a query on `accounts`. */
function daysPastDue(today: string, lastLateDay: string): RawBuilder<number> {
  return sql`coalesce((
    select ${today}::date - min(due_on) from (
      select due_on, lead(due_on) over by_date is null as is_last,
             sum(principal_minor + interest_minor) over by_date as scheduled
      from instalments where account_id = accounts.id window by_date as (order by due_on)) as rows
    where due_on <= ${lastLateDay} and (is_last or scheduled > (
      select coalesce(sum(amount_minor), 0) from lines join entries on entries.id = entry_id
      where account_id = accounts.id and entries.kind not in ('interest', 'opening')))), 0)`;
}

export const viewArrears = listOperation({
  name: "report.arrears",
  permission: "report.view",
  input: z.object({
    branchId: ref("branch").optional(),
    after: listQuery.after,
    before: listQuery.before,
    limit: listQuery.limit,
  }),
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const date = businessDate(bank, now);
    const loans = db
      .selectFrom("accounts")
      .innerJoin("customers", "customers.id", "accounts.customerId")
      .select([
        "accounts.id",
        "number",
        "balanceMinor",
        "customers.name as holderName",
        daysPastDue(date, await lateThrough(db, bank, date)).as("days"),
      ])
      .where("kind", "=", "loan")
      .where("balanceMinor", "<", 0n)
      .where(inReport(context, "accounts.branchId", input.branchId))
      .as("loans");

    const byDays = await db
      .selectFrom(loans)
      .select(["days", sql<number>`count(*)::int`.as("count"), total("-balance_minor").as("owed")])
      .groupBy("days")
      .execute();
    const sums = (some: typeof byDays): { count: number; owed: Money } => ({
      count: some.reduce((sum, { count }) => sum + count, 0),
      owed: money(sumOf(some.map(({ owed }) => ({ minor: BigInt(owed) }))), bank),
    });
    const overdue = db
      .selectFrom(loans)
      .select(["id", "number", "holderName", "days", "balanceMinor"])
      .where("days", ">", 0);
    const { rows, ...cursors } = await pageOf(
      overdue,
      sql.ref("id"),
      { by: sql.ref("days"), type: "bigint", descending: true },
      input,
    );

    return {
      date,
      ...(await reportHeading(context, input.branchId)),
      bands: BANDS.map((band) => ({
        id: band.label,
        ...sums(byDays.filter(({ days }) => BANDS.find(({ upTo }) => days <= upTo) === band)),
      })),
      next: nextBatch(cursors),
      all: sums(byDays),
      overdue: {
        ...cursors,
        rows: rows.map(({ balanceMinor, ...loan }) => ({
          ...loan,
          owed: money(-balanceMinor, bank),
        })),
      },
    };
  },
});
