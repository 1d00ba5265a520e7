import { sql } from "kysely";
import { z } from "zod";
import { holdsAnywhere } from "~/access/checks/permits";
import { hasLimits } from "~/access/model/bank";
import type { ListContext } from "~/access/model/context";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { CASH_BOOKS } from "~/ledger/chart";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import type { Money } from "~/values/money";
import { money } from "~/values/money";
import { ACCOUNT_STATUSES } from "~db/vocabulary";
import { balancesOver, sumOf } from "./balances.server";
import { portfolioOf } from "./portfolio.server";
import { inReport, total } from "./report-scope.server";
import { whatWaits } from "./what-waits.server";

const DAYS_CHARTED = 30;

export const viewDashboard = listOperation({
  name: "report.dashboard",
  permission: "report.view",
  input: z.object({ branchId: ref("branch").optional() }),
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const today = businessDate(bank, now);
    const balances = await balancesOver(context, { to: today }, input.branchId);
    const under = (...wanted: string[]): bigint =>
      sumOf(balances.filter(({ book }) => wanted.includes(book)));

    const counts = await db
      .selectFrom("accountCounts")
      .select(["status", sql<number>`sum(accounts)::int`.as("count")])
      .where(inReport(context, "branchId", input.branchId))
      .groupBy("status")
      .execute();

    return {
      branches: await branchChoices(context),
      deposits: money(under("investment"), bank),
      loans: money(-under("loan"), bank),
      cash: money(-under(...CASH_BOOKS), bank),
      portfolio: await portfolioOf(context, input.branchId),
      statuses: ACCOUNT_STATUSES.map((status) => ({
        status,
        count: counts.find((row) => row.status === status)?.count ?? 0,
      })),
      flows: await flowsUpTo(context, today, input.branchId),
      lacksLimits: !hasLimits(bank) && holdsAnywhere(context.caller, "bank.set-limits"),
      waiting: await whatWaits(context, input.branchId),
    };
  },
});

export interface Flow {
  date: string;
  paidIn: Money;
  paidOut: Money;
}

/** What went into and out of customers' accounts on each recent day. */
async function flowsUpTo(
  context: ListContext,
  today: string,
  branchId: string | undefined,
): Promise<{ days: Flow[]; paidIn: Money; paidOut: Money }> {
  const bank = callersBank(context);
  const first = addDays(today, 1 - DAYS_CHARTED);
  const rows = await context.db
    .selectFrom("dayTotals")
    .select([
      "businessDate",
      total("credits_minor").as("paidIn"),
      total("debits_minor").as("paidOut"),
    ])
    .where("heading", "in", ["investment", "loan", "overdraft", "shares"])
    .where("businessDate", ">=", first)
    .where(inReport(context, "branchId", branchId))
    .groupBy("businessDate")
    .execute();

  const sums = (some: typeof rows): Omit<Flow, "date"> => ({
    paidIn: money(sumOf(some.map(({ paidIn }) => ({ minor: BigInt(paidIn) }))), bank),
    paidOut: money(sumOf(some.map(({ paidOut }) => ({ minor: BigInt(paidOut) }))), bank),
  });
  const dates = Array.from({ length: DAYS_CHARTED }, (_, index) => addDays(first, index));
  return {
    ...sums(rows),
    days: dates.map((date) => ({ date, ...sums(rows.filter((row) => row.businessDate === date)) })),
  };
}
