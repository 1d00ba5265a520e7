import { sql } from "kysely";
import { callersBank, type ListContext } from "~/access/model/context";
import { lateThroughIn } from "~/banks/calendar.server";
import { divideRounding } from "~/interest/arithmetic";
import { businessDate } from "~/values/business-date";
import { type Money, money, toDecimal } from "~/values/money";
import { inReport, total } from "./report-scope.server";

const AT_RISK_AFTER_DAYS = 30;
const BANDS = [
  { label: "Up to date", from: 0 },
  { label: "1 to 30 days", from: 1 },
  { label: "31 to 60 days", from: 31 },
  { label: "61 to 90 days", from: 61 },
  { label: "Over 90 days", from: 91 },
];

export interface LoanSums {
  count: number;
  principal: Money;
  owed: Money;
}

/** The loans on the books by days past due. It reads totals that are kept by due date, and no loan. */
export async function portfolioOf(context: ListContext, branchId: string | undefined) {
  const bank = callersBank(context);
  const today = businessDate(bank, context.now);
  const days = sql`case when unpaid_due_on <= ${lateThroughIn(bank, today)} then ${today}::date - unpaid_due_on else 0 end`;
  const rows = await context.db
    .selectFrom("loanTotals")
    .select(
      sql<number>`width_bucket(${days}, ${BANDS.map(({ from }) => from)}::int[]) - 1`.as("band"),
    )
    .select(["rescheduled", total("loans").as("count")])
    .select([total("principal_minor").as("principal"), total("owed_minor").as("owed")])
    .where(inReport(context, "branchId", branchId))
    .groupBy(["band", "rescheduled"])
    .execute();

  const sum = (some: typeof rows, field: "count" | "principal" | "owed"): bigint =>
    some.reduce((all, row) => all + BigInt(row[field]), 0n);
  const sums = (some: typeof rows): LoanSums => ({
    count: Number(sum(some, "count")),
    principal: money(sum(some, "principal"), bank),
    owed: money(sum(some, "owed"), bank),
  });
  const atRisk = rows.filter(({ band }) => (BANDS[band]?.from ?? 0) > AT_RISK_AFTER_DAYS);
  const allMinor = sum(rows, "principal");
  return {
    bands: BANDS.map(({ label }, index) => ({
      id: label,
      ...sums(rows.filter(({ band }) => band === index)),
    })),
    all: sums(rows),
    rescheduled: sums(rows.filter(({ rescheduled }) => rescheduled)),
    late: sums(rows.filter(({ band }) => band > 0)).count,
    atRisk: {
      ...sums(atRisk),
      percent: toDecimal(
        allMinor > 0n ? divideRounding(sum(atRisk, "principal") * 1000n, allMinor) : 0n,
        1,
      ),
    },
  };
}
