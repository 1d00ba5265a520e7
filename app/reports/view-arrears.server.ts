import { sql } from "kysely";
import { z } from "zod";
import { callersBank, type ListContext } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { chasingOf } from "~/accounts/loans/chasing.server";
import { lateThrough } from "~/banks/calendar.server";
import { loansOf } from "~/interest/interest-basis.server";
import { loanStanding } from "~/interest/loans/loan-standing";
import { balanceOf } from "~/ledger/totals.server";
import { businessDate } from "~/values/business-date";
import { daysBetween } from "~/values/calendar";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import { pageOf } from "~db/paging";
import { portfolioOf } from "./portfolio.server";
import { inReport, nextBatch, reportHeading, total } from "./report-scope.server";

const paged = z.object({
  branchId: ref("branch").optional(),
  after: listQuery.after,
  before: listQuery.before,
  limit: listQuery.limit,
});

function loansIn(context: ListContext, branchId: string | undefined) {
  return context.db
    .selectFrom("loans")
    .where("bankId", "=", callersBank(context).id)
    .where(inReport(context, "loans.branchId", branchId));
}

const borrower = [
  "id",
  "rescheduled",
  sql<string>`(select number from accounts where id = loans.id)`.as("number"),
  sql<string>`(select name from accounts a join customers c on c.id = customer_id where a.id = loans.id)`.as(
    "holderName",
  ),
] as const;

/** A collector's worklist, the longest overdue first. */
export const viewArrears = listOperation({
  name: "report.arrears",
  permission: "report.view",
  input: paged,
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const date = businessDate(bank, now);
    const lastLateDay = await lateThrough(db, bank, date);
    const { rows, ...cursors } = await pageOf(
      loansIn(context, input.branchId)
        .select([...borrower, "owedMinor", "unpaidDueOn"])
        .where("unpaidDueOn", "<=", lastLateDay),
      sql.ref("id"),
      { by: sql.ref("unpaidDueOn"), type: "date" },
      input,
    );
    const loans = await loansOf(
      db,
      rows.map(({ id }) => id),
    );
    const chasing = await chasingOf(db, bank, loans, date);
    const overdue = new Map(
      loans.map((loan) => [loan.id, loanStanding(loan, date, lastLateDay).arrearsMinor]),
    );

    return {
      date,
      ...(await reportHeading(context, input.branchId)),
      ...(await portfolioOf(context, input.branchId)),
      next: nextBatch(cursors),
      overdue: {
        ...cursors,
        rows: rows.map(({ owedMinor, unpaidDueOn, ...loan }) => ({
          ...loan,
          ...(chasing.get(loan.id) ?? { phone: null, contact: null, promise: null }),
          days: daysBetween(unpaidDueOn ?? date, date),
          overdue: money(overdue.get(loan.id) ?? 0n, bank),
          owed: money(owedMinor, bank),
        })),
      },
    };
  },
});

/** The allowance, and each loan that has been written off with what has come back. */
export const viewLoanLosses = listOperation({
  name: "report.loan-losses",
  permission: "report.view",
  input: paged,
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const date = businessDate(bank, now);
    const writtenOff = loansIn(context, input.branchId).where("stage", "=", "written-off");
    const { rows, ...cursors } = await pageOf(
      writtenOff.select([...borrower, "writtenOffOn", "writtenOffMinor", "recoveredMinor"]),
      sql.ref("id"),
      { by: sql.ref("writtenOffOn"), type: "date", descending: true },
      input,
    );
    const all = await writtenOff
      .select([total("written_off_minor").as("lost"), total("recovered_minor").as("back")])
      .executeTakeFirstOrThrow();
    const priced = (lostMinor: bigint, backMinor: bigint) => ({
      writtenOff: money(lostMinor, bank),
      recovered: money(backMinor, bank),
      left: money(lostMinor - backMinor, bank),
    });
    const scope = inReport(context, "branchId", input.branchId);

    return {
      date,
      ...(await reportHeading(context, input.branchId)),
      allowance: money(await balanceOf(db, ["loan-allowance"], { to: date }, scope), bank),
      all: priced(BigInt(all.lost), BigInt(all.back)),
      next: nextBatch(cursors),
      loans: {
        ...cursors,
        rows: rows.map(({ writtenOffOn, writtenOffMinor, recoveredMinor, ...loan }) => ({
          ...loan,
          date: writtenOffOn ?? date,
          ...priced(writtenOffMinor, recoveredMinor),
        })),
      },
    };
  },
});
