import type { Bank } from "~/access/model/bank";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { businessDate } from "~/values/business-date";
import { FOREVER, later } from "~/values/calendar";
import { period } from "~/values/day";
import type { Money } from "~/values/money";
import { money } from "~/values/money";
import type { Balance, Heading } from "./balances.server";
import { atDate, balancesAt, balancesOver, sumOf } from "./balances.server";
import { reportHeading } from "./report-scope.server";

export interface Section {
  title: string;
  rows: { id: string; label: string; amount: Money }[];
  total: Money;
}

/** `sign` is 1n for a section that shows credits as positive, and -1n for debits. */
function section(
  title: string,
  balances: Pick<Balance, "label" | "minor">[],
  sign: bigint,
  bank: Bank,
): Section {
  const rows = balances.map(({ label, minor }) => ({
    id: label,
    label,
    amount: money(sign * minor, bank),
  }));
  return { title, rows, total: money(sign * sumOf(balances), bank) };
}

const under = (balances: Balance[], ...headings: Heading[]): Balance[] =>
  balances.filter(({ heading }) => headings.includes(heading));

export const viewIncome = listOperation({
  name: "report.income",
  permission: "report.view",
  input: period.safeExtend({ branchId: ref("branch").optional() }),
  async run(context) {
    const { input, now } = context;
    const bank = callersBank(context);
    const to = input.to ?? later(input.from ?? FOREVER, businessDate(bank, now));
    const from = input.from ?? `${to.slice(0, 4)}-01-01`;
    const balances = await balancesOver(context, { from, to, branchId: input.branchId });
    return {
      from,
      to,
      ...(await reportHeading(context, input.branchId)),
      sections: [
        section("Income", under(balances, "interest-earned"), 1n, bank),
        section("Expense", under(balances, "interest-paid"), -1n, bank),
      ],
      net: money(sumOf(under(balances, "interest-earned", "interest-paid")), bank),
    };
  },
});

export const viewBalanceSheet = listOperation({
  name: "report.balance-sheet",
  permission: "report.view",
  input: atDate,
  async run(context) {
    const { input } = context;
    const { bank, date, balances } = await balancesAt(context);

    // These stand on whichever side their balance puts them.
    const either = under(balances, "settlement", "partner", "other-branches");
    const assets = [
      ...under(balances, "cash", "loan"),
      ...either.filter(({ minor }) => minor < 0n),
    ];
    const liabilities = [
      ...under(balances, "investment"),
      ...either.filter(({ minor }) => minor > 0n),
    ];
    const earnings = {
      label: "Earnings to date",
      minor: sumOf(under(balances, "interest-earned", "interest-paid")),
    };
    const equity = [...under(balances, "opening-balances"), earnings];
    return {
      date,
      ...(await reportHeading(context, input.branchId)),
      sections: [
        section("Assets", assets, -1n, bank),
        section("Liabilities", liabilities, 1n, bank),
        section("Equity", equity, 1n, bank),
      ],
      liabilitiesAndEquity: money(sumOf([...liabilities, ...equity]), bank),
    };
  },
});
