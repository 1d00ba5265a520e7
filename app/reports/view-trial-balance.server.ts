import { listOperation } from "~/access/operation.server";
import { money } from "~/values/money";
import { atDate, balancesAt, sumOf } from "./balances.server";
import { reportHeading } from "./report-scope.server";

export const viewTrialBalance = listOperation({
  name: "report.trial-balance",
  permission: "report.view",
  input: atDate,
  async run(context) {
    const { input } = context;
    const { bank, date, balances } = await balancesAt(context);

    return {
      date,
      ...(await reportHeading(context, input.branchId)),
      rows: balances.map(({ label, minor }) => ({
        id: label,
        label,
        debit: minor < 0n ? money(-minor, bank) : null,
        credit: minor > 0n ? money(minor, bank) : null,
      })),
      debits: money(-sumOf(balances.filter(({ minor }) => minor < 0n)), bank),
      credits: money(sumOf(balances.filter(({ minor }) => minor > 0n)), bank),
    };
  },
});
