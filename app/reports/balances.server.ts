import { sql } from "kysely";
import { z } from "zod";
import type { Bank } from "~/access/model/bank";
import type { ListContext } from "~/access/model/context";
import { callersBank } from "~/access/model/context";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { day } from "~/values/day";
import type { AccountKind, Book } from "~db/vocabulary";
import { coversWholeBank, inReport } from "./report-scope.server";

export type Heading = Exclude<Book, "customer"> | AccountKind | "other-branches";

/** One account of the general ledger. A credit balance is positive. */
export interface Balance {
  heading: Heading;
  label: string;
  minor: bigint;
}

const LABELS: Record<Heading, string> = {
  cash: "Cash",
  settlement: "Settlement account",
  loan: "Loans to customers",
  partner: "Partner bank",
  "other-branches": "Other branches and head office",
  investment: "Customer deposits",
  "opening-balances": "Opening balances",
  "interest-earned": "Interest earned",
  "interest-paid": "Interest paid",
};

interface Span {
  from?: string | undefined;
  to: string;
  branchId?: string | undefined;
}

/** What the lines within the caller's scope add up to over a span of days. Every report starts here. */
export async function balancesOver(
  context: ListContext,
  { from = "1900-01-01", to, branchId }: Span,
): Promise<Balance[]> {
  const { rows } = await sql<{ heading: Heading; party: string | null; total: string }>`
    select heading, coalesce(branches.name, partners.name) as party, total
    from (
      select heading, partner_id, case when heading = 'cash' then branch_id end as branch_id,
             sum(credits_minor) - sum(debits_minor) as total
      from day_totals
      where business_date between ${from} and ${to} and ${inReport(context, "dayTotals.branchId", branchId)}
      group by 1, 2, 3) as sums
    left join branches on branches.id = sums.branch_id
    left join bank_directory() as partners on partners.id = sums.partner_id
    order by party`.execute(context.db);

  const balances = rows.map(({ heading, party, total: sum }) => ({
    heading,
    label: party ? `${LABELS[heading]}: ${party}` : LABELS[heading],
    minor: BigInt(sum),
  }));
  // A transfer out of a branch leaves its other half elsewhere. The whole bank gets no such line.
  if (!coversWholeBank(context, branchId)) {
    balances.push({
      heading: "other-branches",
      label: LABELS["other-branches"],
      minor: -sumOf(balances),
    });
  }
  const order = Object.keys(LABELS);
  return balances
    .filter(({ minor }) => minor !== 0n)
    .sort((one, other) => order.indexOf(one.heading) - order.indexOf(other.heading));
}

export const atDate = z.object({ date: day.optional(), branchId: ref("branch").optional() });

/** The balances at the end of a day, which is today unless one is asked for. */
export async function balancesAt(
  context: ListContext & { input: z.output<typeof atDate> },
): Promise<{ bank: Bank; date: string; balances: Balance[] }> {
  const { input, now } = context;
  const bank = callersBank(context);
  const date = input.date ?? businessDate(bank, now);
  return {
    bank,
    date,
    balances: await balancesOver(context, { to: date, branchId: input.branchId }),
  };
}

export function sumOf(balances: { minor: bigint }[]): bigint {
  return balances.reduce((sum, { minor }) => sum + minor, 0n);
}
