import { z } from "zod";
import { callersBank } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { isStarred, signOf } from "~/ledger/chart";
import { chartOf } from "~/ledger/chart.server";
import { businessDate } from "~/values/business-date";
import { money } from "~/values/money";
import { balancesAt, byCode, sumOf } from "./balances.server";
import { reportHeading } from "./report-scope.server";

export const viewChart = listOperation({
  name: "chart.list",
  permission: "report.view",
  input: z.object({}),
  async run(context) {
    const bank = callersBank(context);
    const balances = await balancesAt(context, businessDate(bank, context.now), undefined);
    return {
      scope: (await reportHeading(context, undefined)).scope,
      accounts: (await chartOf(context.db))
        .sort(byCode)
        .map(({ id, book, code, name, retiredAt, ...account }) => ({
          ...{ id, code, name, class: account.class },
          starred: isStarred(book),
          retired: retiredAt !== null,
          balance: money(
            signOf(account.class) * sumOf(balances.filter((one) => one.book === book)),
            bank,
          ),
        })),
    };
  },
});
