import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references";
import { day } from "~/input/day";
import { businessDate } from "../business-date";
import { money } from "../money";
import { balancesOver, sumOf } from "./balances.server";
import { reportHeading, reportingBank } from "./report-scope.server";

export const viewTrialBalance = listOperation({
  name: "report.trial-balance",
  permission: "report.view",
  input: z.object({ date: day.optional(), branchId: ref("branch").optional() }),
  async run(context) {
    const { input, now } = context;
    const bank = reportingBank(context);
    const date = input.date ?? businessDate(bank, now);
    const balances = await balancesOver(context, { to: date, branchId: input.branchId });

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
