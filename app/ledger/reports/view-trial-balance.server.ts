import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { branchChoices } from "~/banks/branches/branches.server";
import { day } from "~/input/day";
import { businessDate } from "../business-date";
import { money } from "../money";
import { balancesOver, sumOf } from "./balances.server";
import { describeScope, reportingBank } from "./report-scope.server";

export const viewTrialBalance = listOperation({
  name: "report.trial-balance",
  permission: "report.view",
  input: z.object({ date: day.optional(), branchId: ref("branch").optional() }),
  async run(context) {
    const { input, now } = context;
    const bank = reportingBank(context);
    const date = input.date ?? businessDate(bank, now);
    const balances = await balancesOver(context, { to: date, branchId: input.branchId });

    const branches = await branchChoices(context);
    return {
      date,
      branches,
      scope: describeScope(context, branches, input.branchId),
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
