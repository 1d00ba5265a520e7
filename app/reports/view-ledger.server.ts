import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { sidesOf } from "~/books/view-entries.server";
import { headingsOf, isEarnings, isPostedTo, signOf } from "~/ledger/chart";
import { chartOf, findChartAccount, yearStartOf } from "~/ledger/chart.server";
import { balanceOf } from "~/ledger/totals.server";
import { businessDate } from "~/values/business-date";
import { addDays, earlier, FOREVER, later, startOfMonth } from "~/values/calendar";
import { day, period } from "~/values/day";
import { type Money, money } from "~/values/money";
import { inReport, reportHeading } from "./report-scope.server";

const LINES_A_PAGE = 100;
const CUSTOMERS_BOOKS = ["investment", "loan", "shares"];

interface LedgerLine {
  id: string;
  entryId: string;
  date: string;
  reference: string;
  description: string | null;
  holderName: string | null;
  amountMinor: bigint;
}

/** One account of the chart over some days, oldest first, with its running balance. */
export const viewLedger = listOperation({
  name: "chart.view",
  permission: "report.view",
  input: period.safeExtend({
    chartAccountId: mention("chart-account"),
    branchId: ref("branch").optional(),
    after: z
      .string()
      .regex(/^[12]\d{3}-\d\d-\d\d\.\d{1,18}$/)
      .refine((cursor) => day.safeParse(cursor.slice(0, 10)).success)
      .optional()
      .catch(undefined),
  }),
  async run(context) {
    const { db, input, now } = context;
    const bank = callersBank(context);
    const account = await findChartAccount(db, input.chartAccountId);
    const to = input.to ?? later(input.from ?? FOREVER, businessDate(bank, now));
    const from = input.from ?? startOfMonth(to);
    const headings = headingsOf(account.book);
    const inTotals = inReport(context, "totals.branchId", input.branchId);
    const shown = (minor: bigint): Money => money(signOf(account.class) * minor, bank);

    // Income and expenses count from the start of their year. What ended years earned has no lines.
    const yearStart = await yearStartOf(db, to);
    const since = isEarnings(account) ? earlier(from, yearStart) : undefined;
    const upTo = (last: string): Promise<bigint> =>
      balanceOf(db, headings, { from: since, to: last }, inTotals);
    const earnings = (await chartOf(db)).filter(isEarnings).map(({ book }) => book);
    const endedYears =
      account.book === "retained-earnings"
        ? await balanceOf(db, earnings, { to: addDays(yearStart, -1) }, inTotals)
        : 0n;

    const own = (days: RawBuilder<unknown>): RawBuilder<unknown> => sql`
      lines l cross join lateral parts_of(l.book, l.account_id, l.amount_minor, l.balance_minor) as part
      where l.book = any (${CUSTOMERS_BOOKS.includes(account.book) ? ["customer", ...headings] : headings}::text[]) and ${days}
        and heading = any (${headings}::text[]) and ${inReport(context, "l.branchId", input.branchId)}`;
    const [afterDay = from, afterId = "0"] = input.after?.split(".") ?? [];
    const { rows: found } = await sql<LedgerLine>`
      select page.id::text, entry_id, date, reference, amount_minor, coalesce(description, initcap(kind)) as description,
        (select c.name from lines o join accounts a on a.id = o.account_id join customers c on c.id = a.customer_id
         where o.entry_id = page.entry_id and (o.id = page.id or page.account_id is null and o.branch_id = page.branch_id)
         limit 1) as holder_name
      from (
        select l.id, entry_id, business_date as date, description, account_id, branch_id, part.amount_minor
        from ${own(sql`business_date between ${afterDay} and ${to} and (business_date > ${afterDay} or l.id > ${afterId})`)}
        order by business_date, l.id limit ${LINES_A_PAGE + 1}) as page
      join entries on entries.id = entry_id order by date, page.id`.execute(db);
    const { rows: earlierThatDay } = await sql<{ total: string }>`
      select coalesce(sum(part.amount_minor), 0) as total from ${own(sql`business_date = ${afterDay} and l.id <= ${afterId}`)}`.execute(
      db,
    );

    let runningMinor = (await upTo(addDays(afterDay, -1))) + BigInt(earlierThatDay[0]?.total ?? 0);
    const rows = found.slice(0, LINES_A_PAGE).map(({ amountMinor, ...line }) => {
      runningMinor += amountMinor;
      return { ...line, ...sidesOf(amountMinor, bank), balance: shown(runningMinor) };
    });
    const last = found.length > LINES_A_PAGE ? rows.at(-1) : undefined;
    return {
      account: { ...account, mayRetire: !isPostedTo(account.book) },
      from,
      to,
      ...(await reportHeading(context, input.branchId)),
      opening: shown(await upTo(addDays(from, -1))),
      closing: shown(await upTo(to)),
      endedYears: endedYears === 0n ? null : shown(endedYears),
      rows,
      next: last ? { after: `${last.date}.${last.id}` } : null,
    };
  },
});
