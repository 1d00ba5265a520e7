import { sql } from "kysely";
import { z } from "zod";
import type { ListContext } from "~/access/model/context";
import { ref } from "~/access/references/declare";
import { bookOf, isEarnings } from "~/ledger/chart";
import { type ChartAccount, chartAccountOf, chartOf, yearStartOf } from "~/ledger/chart.server";
import { type Span, totalsOver } from "~/ledger/totals.server";
import { day } from "~/values/day";
import { coversWholeBank, inReport } from "./report-scope.server";

/** An account of the chart, or a line that a report adds, which has no id. A credit balance is positive. */
export interface Balance extends Pick<ChartAccount, "book" | "code" | "name" | "class"> {
  id: string | null;
  minor: bigint;
}

// These stand on whichever side their balance puts them.
const EITHER_SIDE = ["partner", "settlement", "other-branches"];
const OTHER_BRANCHES = {
  id: null,
  book: "other-branches",
  code: "",
  name: "Other branches and head office",
  class: "asset",
} as const;

/** What the lines within the caller's scope add up to over a span of days. Every report starts here. */
export async function balancesOver(
  context: ListContext,
  span: Span,
  branchId: string | undefined,
): Promise<Balance[]> {
  const { rows } = await sql<{ heading: string; total: string }>`
    select heading, sum(minor) as total from ${totalsOver(span)}
    where ${inReport(context, "totals.branchId", branchId)} group by heading, partner_id`.execute(
    context.db,
  );

  const parts = (await chartOf(context.db)).flatMap((account) =>
    rows
      .filter(({ heading }) => bookOf(heading) === account.book)
      .map(({ total }): Balance => ({ ...account, minor: BigInt(total) })),
  );
  // A transfer out of a branch leaves its other half elsewhere. The whole bank gets no such line.
  if (!coversWholeBank(context, branchId)) parts.push({ ...OTHER_BRANCHES, minor: -sumOf(parts) });
  return merged(
    parts.map((part) =>
      EITHER_SIDE.includes(part.book) && part.minor > 0n ? { ...part, class: "liability" } : part,
    ),
  );
}

export const atDate = z.object({
  date: day.optional(),
  compareWith: day.optional(),
  branchId: ref("branch").optional(),
});

/** The balances at the end of a day. What ended years have earned stands under retained earnings. */
export async function balancesAt(
  context: ListContext,
  to: string,
  branchId: string | undefined,
): Promise<Balance[]> {
  const all = await balancesOver(context, { to }, branchId);
  const thisYear = (
    await balancesOver(context, { from: await yearStartOf(context.db, to), to }, branchId)
  ).filter(isEarnings);
  const retained = {
    ...(await chartAccountOf(context.db, "retained-earnings")),
    minor: sumOf(all.filter(isEarnings)) - sumOf(thisYear),
  };
  return merged([...all.filter((one) => !isEarnings(one)), retained, ...thisYear]);
}

export const sameRow = ({ book, class: its }: Balance): string => `${book} ${its}`;

/** One for each account and class, in the order of their codes, and none that is zero. */
export function merged(balances: Balance[], keyOf = sameRow): Balance[] {
  const rows = new Map<string, Balance>();
  for (const one of balances)
    rows.set(keyOf(one), { ...one, minor: one.minor + (rows.get(keyOf(one))?.minor ?? 0n) });
  return [...rows.values()].filter(({ minor }) => minor !== 0n).sort(byCode);
}

export function byCode(one: Pick<Balance, "code">, other: Pick<Balance, "code">): number {
  return (
    Number(!one.code) - Number(!other.code) ||
    one.code.localeCompare(other.code, "en", { numeric: true })
  );
}

export function sumOf(balances: { minor: bigint }[]): bigint {
  return balances.reduce((sum, { minor }) => sum + minor, 0n);
}

/** The rows of two lists side by side, with those that only one of them has. */
export function sideBySide(
  now: Balance[],
  earlier: Balance[] | null,
  keyOf = sameRow,
): (Balance & { earlierMinor: bigint | null })[] {
  const minorIn = (some: Balance[], row: Balance): bigint =>
    some.find((one) => keyOf(one) === keyOf(row))?.minor ?? 0n;
  return [...new Map([...(earlier ?? []), ...now].map((row) => [keyOf(row), row])).values()]
    .sort(byCode)
    .map((row) => ({
      ...row,
      minor: minorIn(now, row),
      earlierMinor: earlier && minorIn(earlier, row),
    }));
}

/** Where a report's row leads: to its account's entries over the same days. */
export function ledgerAddress(
  { id }: Balance,
  query: Record<string, string | undefined>,
): string | null {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return id && `/books/accounts/${id}?${new URLSearchParams(given)}`;
}
