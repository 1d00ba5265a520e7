import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { sidesOf } from "~/books/view-entries.server";
import { businessDate } from "~/values/business-date";
import { money } from "~/values/money";
import {
  atDate,
  type Balance,
  balancesAt,
  ledgerAddress,
  merged,
  sideBySide,
  sumOf,
} from "./balances.server";
import { reportHeading } from "./report-scope.server";

const byBook = ({ book }: Balance): string => book;

export const viewTrialBalance = listOperation({
  name: "report.trial-balance",
  permission: "report.view",
  input: atDate,
  async run(context) {
    const { branchId, compareWith = null } = context.input;
    const bank = callersBank(context);
    const date = context.input.date ?? businessDate(bank, context.now);
    const at = async (day: string): Promise<Balance[]> =>
      merged(await balancesAt(context, day, branchId), byBook);
    const [balances, earlier] = [
      await at(date),
      compareWith === null ? null : await at(compareWith),
    ];
    const totalsOf = (some: Balance[]) => ({
      debits: money(-sumOf(some.filter(({ minor }) => minor < 0n)), bank),
      credits: money(sumOf(some.filter(({ minor }) => minor > 0n)), bank),
    });

    return {
      date,
      compareWith,
      ...(await reportHeading(context, branchId)),
      rows: sideBySide(balances, earlier, byBook).map((row) => ({
        id: row.book,
        code: row.code,
        label: row.name,
        to: ledgerAddress(row, { to: date, branchId }),
        ...sidesOf(row.minor, bank),
        earlier: sidesOf(row.earlierMinor ?? 0n, bank),
      })),
      ...totalsOf(balances),
      earlier: earlier && totalsOf(earlier),
    };
  },
});
