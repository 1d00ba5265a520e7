import { sql } from "kysely";
import type { z } from "zod";
import { callersBank, type ListContext } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tillsOf } from "~/counter/tills/tills.server";
import { yearStartOf } from "~/ledger/chart.server";
import { businessDate } from "~/values/business-date";
import { FOREVER, later } from "~/values/calendar";
import { period } from "~/values/day";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import { pageOf } from "~db/paging";
import { inReport, nextBatch, reportHeading, total } from "./report-scope.server";

const overDays = period.safeExtend({
  branchId: ref("branch").optional(),
  after: listQuery.after,
  before: listQuery.before,
  limit: listQuery.limit,
});

/** The financial year so far, unless days are asked for. */
async function headingOf(context: ListContext, input: z.output<typeof overDays>) {
  const to =
    input.to ?? later(input.from ?? FOREVER, businessDate(callersBank(context), context.now));
  return {
    from: input.from ?? (await yearStartOf(context.db, to)),
    to,
    ...(await reportHeading(context, input.branchId)),
  };
}

/** For each customer who has had tax withheld: what they were paid, and what was kept of it. */
export const viewTaxWithheld = listOperation({
  name: "report.tax-withheld",
  permission: "report.view",
  input: overDays,
  async run(context) {
    const { db, input } = context;
    const bank = callersBank(context);
    const heading = await headingOf(context, input);
    const sums = db
      .selectFrom("lines as own")
      .innerJoin("entries", "entries.id", "own.entryId")
      .innerJoin("lines as theirs", (join) =>
        join.onRef("theirs.entryId", "=", "own.entryId").on("theirs.book", "=", "customer"),
      )
      .innerJoin("accounts", "accounts.id", "theirs.accountId")
      .select([
        "customerId",
        total("case when entries.kind <> 'tax' then theirs.amount_minor end").as("paid"),
        total("case when entries.kind = 'tax' then -theirs.amount_minor end").as("tax"),
      ])
      .where("own.book", "in", ["interest-paid", "retained-earnings", "tax-withheld"])
      .where("entries.kind", "in", ["interest", "correction", "dividend", "tax"])
      .where(sql<boolean>`own.business_date between ${heading.from} and ${heading.to}`)
      .where(inReport(context, "own.branchId", input.branchId))
      .groupBy("customerId")
      .having(sql<boolean>`bool_or(entries.kind = 'tax')`)
      .as("sums");
    const query = db
      .selectFrom(sums)
      .innerJoin("customers", "customers.id", "sums.customerId")
      .select(["customers.id", "name", "identityNumber", "paid", "tax"]);
    const { rows, ...cursors } = await pageOf(
      query,
      sql.ref("customers.id"),
      { by: sql.ref("sortName"), type: "text" },
      input,
    );
    const all = await db
      .selectFrom(sums)
      .select([total("paid").as("paid"), total("tax").as("tax")])
      .executeTakeFirstOrThrow();
    const priced = <Row extends typeof all>(row: Row) => ({
      ...row,
      paid: money(BigInt(row.paid), bank),
      tax: money(BigInt(row.tax), bank),
    });
    return {
      ...heading,
      all: priced(all),
      customers: { ...cursors, rows: rows.map(priced) },
      next: nextBatch(cursors),
    };
  },
});

export const viewTillDifferences = listOperation({
  name: "report.till-differences",
  permission: "report.view",
  input: overDays,
  async run(context) {
    const { db, input } = context;
    const bank = callersBank(context);
    const heading = await headingOf(context, input);
    const differs = sql<boolean>`difference_minor <> 0 and closed_on between ${heading.from} and ${heading.to}
      and ${inReport(context, "tills.branchId", input.branchId)}`;
    const { rows, ...cursors } = await pageOf(
      tillsOf(db).where(differs),
      sql.ref("tills.id"),
      { by: sql.ref("closedAt"), type: "timestamptz" },
      input,
    );
    const { net } = await db
      .selectFrom("tills")
      .select(total("difference_minor").as("net"))
      .where(differs)
      .executeTakeFirstOrThrow();
    return {
      ...heading,
      net: money(BigInt(net), bank),
      tills: {
        ...cursors,
        rows: rows.map(
          ({ id, closedOn, branchName, teller, signer, signedNote, differenceMinor }) => ({
            ...{ id, branchName, teller, signer, signedNote },
            date: closedOn ?? heading.to,
            difference: money(differenceMinor ?? 0n, bank),
          }),
        ),
      },
      next: nextBatch(cursors),
    };
  },
});
