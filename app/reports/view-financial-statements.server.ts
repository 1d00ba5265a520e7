import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { CLASS_LABELS, isEarnings, signOf } from "~/ledger/chart";
import { yearStartOf } from "~/ledger/chart.server";
import type { Span } from "~/ledger/totals.server";
import { businessDate } from "~/values/business-date";
import {
  addDays,
  addMonths,
  daysBetween,
  endOfPeriod,
  FOREVER,
  isMonthEnd,
  later,
  startOfMonth,
} from "~/values/calendar";
import { period } from "~/values/day";
import { type Money, money } from "~/values/money";
import type { AccountClass } from "~db/vocabulary";
import {
  atDate,
  type Balance,
  balancesAt,
  balancesOver,
  ledgerAddress,
  sideBySide,
  sumOf,
} from "./balances.server";
import { reportHeading } from "./report-scope.server";

/** A figure, and the same for the period that it is compared with. */
export interface Compared {
  amount: Money;
  earlier: Money | null;
}

export interface Section {
  title: string;
  rows: (Compared & { id: string; code: string; label: string; to: string | null })[];
  total: Compared;
}

type Row = ReturnType<typeof sideBySide>[number];

function totalOf(rows: Row[], sign: bigint, bank: Bank, isCompared: boolean): Compared {
  const earlierMinor = rows.reduce((sum, row) => sum + (row.earlierMinor ?? 0n), 0n);
  return {
    amount: money(sign * sumOf(rows), bank),
    earlier: isCompared ? money(sign * earlierMinor, bank) : null,
  };
}

function sectionsOf(
  rows: Row[],
  classes: AccountClass[],
  bank: Bank,
  isCompared: boolean,
  query: Record<string, string | undefined>,
): Section[] {
  return classes.map((its) => {
    const own = rows.filter((row) => row.class === its);
    const figures = (some: Row[]): Compared => totalOf(some, signOf(its), bank, isCompared);
    return {
      title: CLASS_LABELS[its],
      rows: own.map((row) => ({
        id: row.book,
        code: row.code,
        label: row.name,
        to: ledgerAddress(row, query),
        ...figures([row]),
      })),
      total: figures(own),
    };
  });
}

/** Whole months are compared with whole months, and any other span with as many days. */
function earlierSpan(
  { from, to }: Record<keyof Span, string>,
  compare: "previous" | "year",
): Record<keyof Span, string> {
  const monthOf = (day: string): number => Number(day.slice(0, 4)) * 12 + Number(day.slice(5, 7));
  if (compare === "previous" && !(from === startOfMonth(from) && isMonthEnd(to)))
    return { from: addDays(from, -1 - daysBetween(from, to)), to: addDays(from, -1) };
  const months = compare === "year" ? 12 : monthOf(to) - monthOf(from) + 1;
  const end = addMonths(to, -months);
  return { from: addMonths(from, -months), to: isMonthEnd(to) ? endOfPeriod(end, 1) : end };
}

export const viewIncome = listOperation({
  name: "report.income",
  permission: "report.view",
  input: period.safeExtend({
    branchId: ref("branch").optional(),
    compare: z.enum(["previous", "year"]).optional().catch(undefined),
  }),
  async run(context) {
    const { db, input, now } = context;
    const { branchId, compare } = input;
    const bank = callersBank(context);
    const to = input.to ?? later(input.from ?? FOREVER, businessDate(bank, now));
    const from = input.from ?? (await yearStartOf(db, to));
    const earlier = compare ? earlierSpan({ from, to }, compare) : null;
    const over = async (span: Span): Promise<Balance[]> =>
      (await balancesOver(context, span, branchId)).filter(isEarnings);
    const rows = sideBySide(await over({ from, to }), earlier && (await over(earlier)));
    return {
      from,
      to,
      earlier,
      ...(await reportHeading(context, branchId)),
      sections: sectionsOf(rows, ["income", "expense"], bank, earlier !== null, {
        from,
        to,
        branchId,
      }),
      net: totalOf(rows, 1n, bank, earlier !== null),
    };
  },
});

const THIS_YEAR = {
  id: null,
  book: "earnings",
  code: "",
  name: "Earnings this year",
  class: "equity",
} as const;

export const viewBalanceSheet = listOperation({
  name: "report.balance-sheet",
  permission: "report.view",
  input: atDate,
  async run(context) {
    const { branchId, compareWith = null } = context.input;
    const bank = callersBank(context);
    const date = context.input.date ?? businessDate(bank, context.now);
    const at = async (day: string): Promise<Balance[]> => {
      const balances = await balancesAt(context, day, branchId);
      return [
        ...balances.filter((one) => !isEarnings(one)),
        { ...THIS_YEAR, minor: sumOf(balances.filter(isEarnings)) },
      ];
    };
    const isCompared = compareWith !== null;
    const rows = sideBySide(await at(date), isCompared ? await at(compareWith) : null);
    return {
      date,
      compareWith,
      ...(await reportHeading(context, branchId)),
      sections: sectionsOf(rows, ["asset", "liability", "equity"], bank, isCompared, {
        to: date,
        branchId,
      }),
      liabilitiesAndEquity: totalOf(
        rows.filter((row) => row.class !== "asset"),
        1n,
        bank,
        isCompared,
      ),
    };
  },
});
